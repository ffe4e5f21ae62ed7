// The clock that honest and hostile visitors keep alike.
import { setTimeout as sleep } from "node:timers/promises";

/** Calls `act` with a number and its due time in seconds. It never waits for an answer, so a slow one hides no other. */
export async function atPace(perSecond, seconds, act) {
  const start = performance.now();
  for (let n = 0; n < perSecond * seconds; n++) {
    await sleep(Math.max(0, start + (1000 * n) / perSecond - performance.now()));
    act(n, n / perSecond);
  }
}

/** An uncached name that an honest visitor uses at this time, and that a hostile one can foresee. */
export const freshName = (seconds) => `at${Math.floor(seconds * 4)}`;
