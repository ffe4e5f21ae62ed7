/**
 * A seeded source of choices (xorshift32), so that a run can be repeated.
 * @param {number} seed
 */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  /** @param {number} bound */
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return {
    below,
    /** @type {(probability: number) => boolean} */
    chance: (probability) => below(10_000) < probability * 10_000,
    /** @type {<T>(items: ArrayLike<T>) => T} */
    pick: (items) => items[below(items.length)],
    /** @type {<T>(least: number, most: number, make: (index: number) => T) => T[]} */
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}
