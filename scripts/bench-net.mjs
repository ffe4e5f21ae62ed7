// Benchmarks the clients, the responder and the service. Linux only; everything stays on loopback.
import { join } from "node:path";
import { ensureMcstatus, ensureNodeModules } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";

run("cargo", ["build", "--release", "--features", "cli"]);
const motdkit = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "release", "motdkit");

/** @param {string} name */
const python = (name) => run(ensureMcstatus(), [join(root, "benches", "net", `${name}.py`), motdkit]);

await runSteps({
  pings: () => python("pings"),
  node() {
    run(process.execPath, ["scripts/build.mjs", "--package"]);
    ensureNodeModules(join(root, "benches", "net", "node"));
    python("node");
  },
  crowd: () => python("crowd"),
  api: () => run(process.execPath, [join(root, "benches", "api", "load.mjs"), motdkit]),
});
