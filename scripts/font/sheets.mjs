// Reads the sheets of pkg/font, whose README describes them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";

/**
 * Everything is in dots, which are half a pixel. A dot's y counts up from the baseline.
 * @typedef {[x: number, y: number]} Dot
 * @typedef {{ dots: Dot[], advance: number, boldOffset: number }} Glyph
 * @typedef {(character: string) => Glyph} Lookup
 */

export const PIXEL = 2;
const CAP_HEIGHT = 7 * PIXEL;
const WIDE_ADVANCE = 9 * PIXEL;
const MARKS_BELOW = ["\u0326", "\u0327", "\u0328"];
const OGONEK = "\u0328";
// A sheet may use the glyphs of those before it.
const SHEETS = ["ascii", "latin", "cyrillic", "symbols", "estimated"];

/** @returns {Map<string, Glyph>} */
export function readGlyphs() {
  /** @type {Map<string, Glyph>} */
  const glyphs = new Map();
  for (const sheet of SHEETS) {
    const source = readFileSync(join(root, "pkg", "font", `${sheet}.txt`), "utf8");
    for (const [character, glyph] of readSheet(source, lookUp)) {
      if (glyphs.has(character)) throw new Error(`${sheet}.txt draws ${character} a second time`);
      glyphs.set(character, glyph);
    }
  }
  // Marks are only parts: alone, they would be drawn beside their letter.
  return new Map([...glyphs].filter(([character]) => !/\p{Mark}/u.test(character)));

  /** @type {Lookup} */
  function lookUp(character) {
    const glyph = glyphs.get(character);
    if (!glyph) throw new Error(`${character} is used before it is drawn`);
    return glyph;
  }
}

/**
 * @param {string} source
 * @param {Lookup} lookUp
 * @returns {Generator<[string, Glyph]>}
 */
function* readSheet(source, lookUp) {
  let size = PIXEL;
  for (const paragraph of source.split(/(?:\r?\n){2,}/)) {
    const lines = paragraph.split("\n").filter((line) => line && !line.startsWith("//"));
    const table = [];
    for (const words of lines.map((line) => line.trim().split(/ +/))) {
      const [command, ...items] = words;
      if (command === "half-pixels") size = 1;
      else if (command === "same") for (const [to, , from] of items) yield [to, lookUp(from)];
      else if (command === "compose") for (const item of items) yield [item, compose(item, lookUp)];
      else if (command === "widen") for (const item of items) yield [item, widen(lookUp(item.normalize("NFKC")))];
      else table.push(words);
    }
    const [names = [], ...rows] = table;
    for (const [column, name] of names.entries()) {
      const bitmap = rows.map((row) => row[column] ?? "");
      if (bitmap.some((row) => row.length !== bitmap[0].length)) throw new Error(`the rows of ${name} are uneven`);
      const character = name.startsWith("U+") ? String.fromCodePoint(Number.parseInt(name.slice(2), 16)) : name;
      yield [character, readBitmap(bitmap, size)];
    }
  }
}

/**
 * @param {string[]} rows
 * @param {number} size of a cell, in dots
 * @returns {Glyph}
 */
function readBitmap(rows, size) {
  /** @type {Dot[]} */
  const dots = [];
  const width = rows[0].length * size;
  for (let y = 0; y < rows.length * size; y++) {
    for (let x = 0; x < width; x++) {
      if (rows[Math.floor(y / size)][Math.floor(x / size)] === "#") dots.push([x, CAP_HEIGHT - 1 - y]);
    }
  }
  return { dots, advance: width + PIXEL, boldOffset: size };
}

/**
 * @param {Dot[]} dots
 * @param {number} right
 * @param {number} up
 * @returns {Dot[]}
 */
export function moved(dots, right, up) {
  return dots.map(([x, y]) => [x + right, y + up]);
}

/**
 * @param {string} character
 * @param {Lookup} lookUp
 * @returns {Glyph}
 */
function compose(character, lookUp) {
  const [letter, markName] = character.normalize("NFD");
  const isBelow = MARKS_BELOW.includes(markName);
  const base = lookUp(letter === "i" && !isBelow ? "ı" : letter);
  const mark = lookUp(markName);
  const advance = Math.max(base.advance, mark.advance);
  const centred = (/** @type {Glyph} */ part) => Math.floor((advance - part.advance) / PIXEL / 2) * PIXEL;
  const heights = (/** @type {Glyph} */ part) => part.dots.map(([, y]) => y);
  const up = isBelow ? -CAP_HEIGHT : Math.max(...heights(base)) + 1 + PIXEL - Math.min(...heights(mark));
  const right = markName === OGONEK ? advance - mark.advance : centred(mark);
  return { ...base, advance, dots: [...moved(base.dots, centred(base), 0), ...moved(mark.dots, right, up)] };
}

/**
 * @param {Glyph} glyph
 * @returns {Glyph}
 */
function widen(glyph) {
  return { dots: moved(glyph.dots, (WIDE_ADVANCE - glyph.advance) / 2, 0), advance: WIDE_ADVANCE, boldOffset: 1 };
}
