// The glyphs of pkg/font, as the crate reads them for its pictures. Needs the `image` module to be built.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { font_glyphs, initSync } from "../../pkg/generated/image/bindings.js";
import { root } from "../lib/shell.mjs";

/**
 * Everything is in dots, which are half a pixel. A dot's y counts up from the baseline.
 * @typedef {[x: number, y: number]} Dot
 * @typedef {{ dots: Dot[], boldDots: Dot[], advance: number, boldOffset: number }} Glyph
 * @typedef {[x: number, y: number, width: number, height: number]} Rect Its y counts down from the top of the line.
 */

export const PIXEL = 2;
const BASELINE = 7 * PIXEL;

/** @returns {Map<string, Glyph>} */
export function readGlyphs() {
  initSync({ module: readFileSync(join(root, "pkg", "generated", "image", "module.wasm")) });
  /** @type {{ character: string, advance: number, boldOffset: number, regular: Rect[], bold: Rect[] }[]} */
  const glyphs = font_glyphs();
  return new Map(
    glyphs.map(({ character, advance, boldOffset, regular, bold }) => [
      character,
      { dots: regular.flatMap(dotsOf), boldDots: bold.flatMap(dotsOf), advance, boldOffset },
    ]),
  );
}

/** @type {(rect: Rect) => Dot[]} */
function dotsOf([x, y, width, height]) {
  return Array.from({ length: width * height }, (_, at) => [
    x + (at % width),
    BASELINE - 1 - y - Math.floor(at / width),
  ]);
}
