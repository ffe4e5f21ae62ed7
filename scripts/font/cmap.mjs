// The font's library states every character three times, which is a tenth of the packed font.

/**
 * A table that has all characters in format 12. Format 4, which some systems insist on, has only the first run.
 * @param {number[]} codes In order. They are those of the glyphs from 1 on.
 */
function cmapOf(codes) {
  /** @type {[first: number, last: number, glyph: number][]} */
  const runs = [];
  for (const [index, code] of codes.entries()) {
    if (codes[index - 1] === code - 1) runs[runs.length - 1][1] = code;
    else runs.push([code, code, index + 1]);
  }
  const [[first, last, glyph]] = runs;
  /** @param {number} number */
  const long = (number) => [number >>> 16, number & 0xffff];
  // Its header, and then the ends, the starts, the offsets to glyphs and the ranges of that run and of a closing one.
  const format4 = [4, 32, 0, 4, 4, 1, 0, last, 0xffff, 0, first, 0xffff, glyph - first, 1, 0, 0];
  const format12 = [12, 0, ...[16 + 12 * runs.length, 0, runs.length, ...runs.flat()].flatMap(long)];
  // Two subtables for Windows, at these offsets.
  const header = [0, 2, 3, 1, ...long(20), 3, 10, ...long(20 + 2 * format4.length)];
  return Buffer.from(Uint16Array.from([...header, ...format4, ...format12]).buffer).swap16();
}

/**
 * Puts that table in the place of a TrueType file's own. Packing it as WOFF2 mends the checksums.
 * @param {Buffer} font
 * @param {number[]} codes
 */
export function replaceCmap(font, codes) {
  const record = font.indexOf("cmap");
  const table = cmapOf(codes);
  if (table.length > font.readUInt32BE(record + 12)) throw new Error("The font has no room for its cmap.");
  table.copy(font, font.readUInt32BE(record + 8));
  font.writeUInt32BE(table.length, record + 12);
}
