import { animateObfuscated } from "../animate.js";
import { faces } from "./assets.js";

// Server-side rendering imports the elements where there is no DOM.
export const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

const sheets = new Map<string, CSSStyleSheet>();
let hasFont = false;

/** Style sheets and fonts made by script pass any Content-Security-Policy. */
function sheetOf(css: string): CSSStyleSheet {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  return sheet;
}

/** A shadow root cannot hold a font, so the page gets it. */
function addFont(): void {
  if (hasFont) return;
  hasFont = true;
  for (const { family, weight, base64 } of faces) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    document.fonts.add(new FontFace(family, bytes, { weight }));
  }
}

/**
 * Returns an element's `update`, which redraws its shadow root while it is in a page and animates what it drew.
 * It must also be called when the element joins or leaves a page.
 */
export function shadowView(host: HTMLElement, css: string[], draw: () => Node): () => void {
  addFont();
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = css.map(sheetOf);
  let stopAnimating: (() => void) | undefined;
  return () => {
    stopAnimating?.();
    stopAnimating = undefined;
    if (!host.isConnected) return;
    root.replaceChildren(draw());
    if (root.querySelector(".obfuscated")) stopAnimating = animateObfuscated(root);
  };
}

/** A property that was set before the element was defined hides the class's own setter: set it again. */
export function adoptEarlyProperty<Host extends HTMLElement>(host: Host, name: keyof Host): void {
  if (!Object.hasOwn(host, name)) return;
  const value = host[name];
  delete host[name];
  host[name] = value;
}
