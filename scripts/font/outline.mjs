/** @typedef {import("./sheets.mjs").Dot} Dot */

/** The corners of a dot, anticlockwise. The side from each to the next faces the neighbour of the same index. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const NEIGHBOURS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/**
 * The outlines of a set of dots, as lists of corners. Separate squares would show seams at fractional sizes.
 * @param {Dot[]} dots
 * @returns {Dot[][]}
 */
export function outlines(dots) {
  const filled = new Map(dots.map((dot) => [String(dot), dot]));
  /** @type {[from: Dot, to: Dot][]} */
  const edges = [];
  for (const [x, y] of filled.values()) {
    /** @type {(index: number) => Dot} */
    const corner = (index) => [x + CORNERS[index % 4][0], y + CORNERS[index % 4][1]];
    for (const [side, [right, up]] of NEIGHBOURS.entries()) {
      if (!filled.has(String([x + right, y + up]))) edges.push([corner(side), corner(side + 1)]);
    }
  }
  const loops = [];
  while (edges.length > 0) {
    const loop = [];
    for (let index = 0; index >= 0; ) {
      const [[from, to]] = edges.splice(index, 1);
      loop.push(from);
      index = edges.findIndex(([[x, y]]) => x === to[0] && y === to[1]);
    }
    loops.push(loop.filter(isCorner));
  }
  return loops;
}

/** @type {(point: Dot, index: number, loop: Dot[]) => boolean} */
function isCorner(_, index, loop) {
  const before = loop[(index + loop.length - 1) % loop.length];
  const after = loop[(index + 1) % loop.length];
  return before[0] !== after[0] && before[1] !== after[1];
}
