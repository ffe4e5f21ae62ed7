// The outlines are TrueType's, which WOFF2 packs far better than CFF's.
import { createFont } from "fonteditor-core";
import wawoff2 from "wawoff2";
import { replaceCmap } from "./cmap.mjs";
import { outlines } from "./outline.mjs";
import { PIXEL } from "./sheets.mjs";

export const FAMILY = "Motdkit Pixel";
/** Small, so that each side of an outline takes one byte. */
const UNITS_PER_DOT = 4;
const UNITS_PER_PIXEL = UNITS_PER_DOT * PIXEL;
// In a line of 9 pixels these leave the baseline 7 down. Chromium strikes through at a third of the ascent.
const ASCENT = 9 * UNITS_PER_PIXEL;
const DESCENT = 4 * UNITS_PER_PIXEL;
// Of the OS/2 table's `fsSelection`.
const BOLD = 1 << 5;
const REGULAR = 1 << 6;

/**
 * @param {Map<string, import("./sheets.mjs").Glyph>} glyphs
 * @param {400 | 700} weight
 * @returns {Promise<Buffer>}
 */
export async function buildWoff2(glyphs, weight) {
  const isBold = weight === 700;
  const style = isBold ? "Bold" : "Regular";
  const drawn = [...glyphs].map(([character, glyph]) => drawGlyph(character, glyph, isBold));
  // The first is shown for a character that no font of the system has.
  const box = { ...drawn.find(({ unicode }) => unicode[0] === "□".codePointAt(0)), unicode: undefined };

  const font = createFont();
  const tables = font.get();
  tables.glyf = [box, ...drawn.sort((a, b) => a.unicode[0] - b.unicode[0])];
  tables.name = {
    fontFamily: FAMILY,
    fontSubFamily: style,
    uniqueSubFamily: `${FAMILY} ${style}`,
    fullName: `${FAMILY} ${style}`,
    postScriptName: `${FAMILY.replace(" ", "")}-${style}`,
    version: "Version 1.0",
    licence: "MIT OR Apache-2.0",
  };
  Object.assign(tables.head, { unitsPerEm: 8 * UNITS_PER_PIXEL, macStyle: Number(isBold) });
  Object.assign(tables.hhea, { ascent: ASCENT, descent: -DESCENT, lineGap: 0 });
  // Format 3 has no names of glyphs.
  Object.assign(tables.post, { format: 3, underlinePosition: -UNITS_PER_PIXEL, underlineThickness: UNITS_PER_PIXEL });
  Object.assign(tables["OS/2"], {
    usWeightClass: weight,
    fsSelection: isBold ? BOLD : REGULAR,
    sTypoAscender: ASCENT,
    sTypoDescender: -DESCENT,
    sTypoLineGap: 0,
    usWinAscent: ASCENT,
    usWinDescent: DESCENT,
    sxHeight: 5 * UNITS_PER_PIXEL,
    sCapHeight: 7 * UNITS_PER_PIXEL,
    yStrikeoutPosition: 3.5 * UNITS_PER_PIXEL,
    yStrikeoutSize: UNITS_PER_PIXEL,
    ySubscriptXSize: 5 * UNITS_PER_PIXEL,
    ySubscriptYSize: 5 * UNITS_PER_PIXEL,
    ySubscriptYOffset: UNITS_PER_PIXEL,
    ySuperscriptXSize: 5 * UNITS_PER_PIXEL,
    ySuperscriptYSize: 5 * UNITS_PER_PIXEL,
    ySuperscriptYOffset: 3 * UNITS_PER_PIXEL,
  });
  const file = Buffer.from(font.write({ type: "ttf" }));
  replaceCmap(
    file,
    drawn.flatMap(({ unicode }) => unicode),
  );
  return Buffer.from(await wawoff2.compress(file));
}

/**
 * @param {string} character
 * @param {import("./sheets.mjs").Glyph} glyph
 * @param {boolean} isBold
 */
function drawGlyph(character, { dots, boldDots, advance, boldOffset }, isBold) {
  // TrueType goes clockwise around ink.
  const contours = outlines(isBold ? boldDots : dots).map((loop) =>
    loop.toReversed().map(([x, y]) => ({ x: x * UNITS_PER_DOT, y: y * UNITS_PER_DOT, onCurve: true })),
  );
  const corners = contours.length > 0 ? contours.flat() : [{ x: 0, y: 0 }];
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  return {
    unicode: [character.codePointAt(0) ?? 0],
    contours,
    advanceWidth: (advance + (isBold ? boldOffset : 0)) * UNITS_PER_DOT,
    leftSideBearing: Math.min(...xs),
    xMin: Math.min(...xs),
    xMax: Math.max(...xs),
    yMin: Math.min(...ys),
    yMax: Math.max(...ys),
  };
}
