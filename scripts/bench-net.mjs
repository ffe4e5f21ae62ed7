// Benchmarks the client beside mcstatus, and the responder under a crowd. Linux only; everything stays on loopback.
import { join } from "node:path";
import { ensureMcstatus } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";

run("cargo", ["build", "--release", "--features", "cli"]);
const motdkit = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "release", "motdkit");
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ["pings", "crowd"];
for (const name of chosen) run(ensureMcstatus(), [join(root, "benches", "net", `${name}.py`), motdkit]);
