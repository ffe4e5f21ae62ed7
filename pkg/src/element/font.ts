import { faces } from "./assets.js";

let hasFont = false;

/** A shadow root cannot hold a font, so the page gets it. One that a script makes passes any Content-Security-Policy. */
export function addFont(): void {
  if (hasFont) return;
  hasFont = true;
  for (const { family, weight, base64 } of faces) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    document.fonts.add(new FontFace(family, bytes, { weight }));
  }
}
