// Tests `motdkit api` beside Redis, Prometheus and the clients of the hosted services, and installs those.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureNodeModules, ensureProgram } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";

const folder = join(root, "tests", "service");

run("cargo", ["build", "--quiet", "--locked", "--features", "cli"]);
ensureNodeModules(folder);
ensureProgram("dnsmasq", "dnsmasq-base");
ensureProgram("redis-server", "redis-server");
ensureProgram("prometheus", "prometheus");
const suites = readdirSync(folder).filter((name) => name.endsWith(".test.mjs"));
// One at a time, so that no suite takes a port that another has just found free.
run(process.execPath, ["--test", "--test-concurrency=1", "--test-timeout=300000", ...suites], { cwd: folder });
