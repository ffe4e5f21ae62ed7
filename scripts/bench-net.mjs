// Benchmarks the clients, the responder and the service. Linux only; everything stays on loopback.
import { join } from "node:path";
import { ensureMcstatus, ensureNodeModules, ensureProgram } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";

run("cargo", ["build", "--release", "--features", "cli"]);
const motdkit = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "release", "motdkit");

/** @param {string} name */
const python = (name) => run(ensureMcstatus(), [join(root, "benches", "net", `${name}.py`), motdkit]);

/** @param {string} name */
function fromNode(name) {
  run(process.execPath, ["scripts/build.mjs", "--package"]);
  ensureNodeModules(join(root, "benches", "net", "node"));
  python(name);
}

await runSteps({
  pings: () => python("pings"),
  node: () => fromNode("node"),
  names() {
    ensureProgram("dnsmasq", "dnsmasq-base");
    ensureProgram("ip", "iproute2");
    fromNode("names");
  },
  crowd: () => python("crowd"),
  api: () => run(process.execPath, [join(root, "benches", "api", "load.mjs"), motdkit]),
});
