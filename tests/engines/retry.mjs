import { setTimeout } from "node:timers/promises";

const PATIENCE_MS = 60_000;

/** Tries until the attempt no longer throws, and gives its result. */
export async function retry(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
