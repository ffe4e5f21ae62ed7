// `npm test`: every check and test, after installing the tools that they need. Arguments pick steps by name.
// `npm run test:quick` gives `--quick`.
import { ensureNodeModules } from "./lib/install.mjs";
import { runSteps } from "./lib/steps.mjs";
import { finish, shownTask, sideTask } from "./lib/task.mjs";
import { QUICK_STEPS, STEPS } from "./test-steps.mjs";

/**
 * Tests wait on timers, browsers and downloads, and compilers take the CPU time that they leave.
 * Only one suite runs at a time, so that none takes a port that another has just found free.
 */
async function runAll() {
  let hasFailed = false;
  /** @type {(start: typeof sideTask, steps: string[], ...after: Promise<unknown>[]) => Promise<void>} */
  const lane = async (start, steps, ...after) => {
    await Promise.all(after);
    for (const step of steps) {
      if (hasFailed) return;
      await start(`do the step ${step}`, "test.mjs", step).catch((error) => {
        hasFailed = true;
        throw error;
      });
    }
  };
  const built = lane(shownTask, ["build"]);
  // Installing takes the command out of the target folder, so that comes first.
  const compiled = lane(sideTask, ["crate", "compile"]);
  const linted = lane(sideTask, ["lint", "compile-wasm"], built, compiled);
  const withoutCommand = lane(shownTask, ["scripts", "package", "web", "engines", "install"], built);
  const withCommand = lane(shownTask, ["rust", "net", "service"], withoutCommand, compiled);
  await finish([built, compiled, linted, withoutCommand, withCommand, lane(shownTask, ["wasm"], withCommand, linted)]);
  console.log("\nEvery step has passed.");
}

ensureNodeModules();
const chosen = process.argv.slice(2);
if (chosen.length === 0) await runAll();
else if (chosen[0] === "--quick") await runSteps(QUICK_STEPS, chosen.slice(1));
else await runSteps(STEPS);
