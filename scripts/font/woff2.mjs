import opentype from "opentype.js";
import wawoff2 from "wawoff2";
import { outlines } from "./outline.mjs";
import { PIXEL } from "./sheets.mjs";

export const FAMILY = "Motdkit Pixel";
const UNITS_PER_DOT = 64;
const UNITS_PER_PIXEL = UNITS_PER_DOT * PIXEL;
// In a line of 9 pixels these leave the baseline 7 down. Chromium strikes through at a third of the ascent.
const ASCENT = 9 * UNITS_PER_PIXEL;
const DESCENT = 4 * UNITS_PER_PIXEL;

/**
 * @param {Map<string, import("./sheets.mjs").Glyph>} glyphs
 * @param {400 | 700} weight
 * @returns {Promise<Buffer>}
 */
export async function buildWoff2(glyphs, weight) {
  const isBold = weight === 700;
  const drawn = [...glyphs].map(([character, glyph]) => drawGlyph(character, glyph, isBold));
  const box = drawn.find(({ unicode }) => unicode === "□".codePointAt(0));
  const font = new opentype.Font({
    familyName: FAMILY,
    styleName: isBold ? "Bold" : "Regular",
    license: "MIT OR Apache-2.0",
    weightClass: weight,
    unitsPerEm: 8 * UNITS_PER_PIXEL,
    ascender: ASCENT,
    descender: -DESCENT,
    glyphs: [
      // Shown for a character that no font of the system has.
      new opentype.Glyph({ name: ".notdef", advanceWidth: box?.advanceWidth, path: box?.path }),
      ...drawn.sort((a, b) => a.unicode - b.unicode),
    ],
    tables: {
      os2: {
        usWinAscent: ASCENT,
        usWinDescent: DESCENT,
        yStrikeoutPosition: 3.5 * UNITS_PER_PIXEL,
        yStrikeoutSize: UNITS_PER_PIXEL,
      },
    },
  });
  return Buffer.from(await wawoff2.compress(new Uint8Array(font.toArrayBuffer())));
}

/**
 * @param {string} character
 * @param {import("./sheets.mjs").Glyph} glyph
 * @param {boolean} isBold
 */
function drawGlyph(character, { dots, boldDots, advance, boldOffset }, isBold) {
  const offset = isBold ? boldOffset : 0;
  const path = new opentype.Path();
  for (const loop of outlines(isBold ? boldDots : dots)) {
    for (const [index, [x, y]] of loop.entries()) {
      path[index === 0 ? "moveTo" : "lineTo"](x * UNITS_PER_DOT, y * UNITS_PER_DOT);
    }
    path.close();
  }
  const unicode = character.codePointAt(0) ?? 0;
  const name = `u${unicode.toString(16).toUpperCase().padStart(4, "0")}`;
  return new opentype.Glyph({ name, unicode, advanceWidth: (advance + offset) * UNITS_PER_DOT, path });
}
