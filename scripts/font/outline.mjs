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
 * They are traced from the left, and go on across dots that touch at a corner, which packs best.
 * @param {Dot[]} dots
 * @returns {Dot[][]}
 */
export function outlines(dots) {
  const filled = new Map(dots.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]).map((dot) => [String(dot), dot]));
  /** @type {[from: Dot, to: Dot, side: number][]} */
  const edges = [];
  for (const [x, y] of filled.values()) {
    /** @type {(index: number) => Dot} */
    const corner = (index) => [x + CORNERS[index % 4][0], y + CORNERS[index % 4][1]];
    for (const [side, [right, up]] of NEIGHBOURS.entries()) {
      if (!filled.has(String([x + right, y + up]))) edges.push([corner(side), corner(side + 1), side]);
    }
  }
  const loops = [];
  while (edges.length > 0) {
    const loop = [];
    for (let index = 0; index >= 0; ) {
      const [[from, to, side]] = edges.splice(index, 1);
      loop.push(from);
      const follows = (/** @type {(typeof edges)[number]} */ [[x, y]]) => x === to[0] && y === to[1];
      index = edges.findIndex((edge) => follows(edge) && edge[2] === (side + 3) % 4);
      if (index < 0) index = edges.findIndex(follows);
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
