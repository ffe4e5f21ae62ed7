import { setTimeout as sleep } from "node:timers/promises";

/** Longer than any pause of a loaded machine. */
const PATIENCE_MS = 60_000;

/**
 * Asks until the answer is truthy, and gives it.
 * @template T
 * @param {() => T | Promise<T>} condition
 * @returns {Promise<T>}
 */
export async function eventually(condition) {
  for (const start = performance.now(); ; await sleep(25)) {
    const result = await condition();
    if (result) return result;
    if (performance.now() - start > PATIENCE_MS) throw new Error(`never came true: ${condition}`);
  }
}
