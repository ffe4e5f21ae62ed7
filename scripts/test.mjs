// `npm test`: every check and test, after installing the tools that they need. Arguments pick steps by name.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BINDGEN_CRATE, ensureWasmTestRunner } from "./lib/bindgen.mjs";
import { ensureChromium, ensureNodeModules } from "./lib/install.mjs";
import { MODULES } from "./lib/modules.mjs";
import { nodeBin, root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";
import { ensureWasmToolchain, WASM_TARGET } from "./lib/wasm-toolchain.mjs";

const OTHER_CRATES = [join(root, "benches", "native"), join(root, "fuzz"), BINDGEN_CRATE];
const DENY_WARNINGS = ["--", "-D", "warnings"];
/** Each feature is also checked alone, where a missing `cfg` shows. The tests are checked with none and with all. */
const LONE_FEATURES = ["files", "image", "net", "tls", "login", "api"];

/**
 * @param {string[]} args
 * @param {import("./lib/shell.mjs").RunOptions & { program?: string }} [options]
 */
function clippy(args, { program = "cargo", ...options } = {}) {
  run(program, ["clippy", "--quiet", "--locked", ...args, ...DENY_WARNINGS], options);
}

/** @param {string} folder */
function nodeTests(folder) {
  ensureChromium();
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.mjs"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => join(folder, name))]);
}

const STEPS = {
  build() {
    run(process.execPath, ["scripts/build.mjs"]);
  },
  lint() {
    run("cargo", ["fmt", "--check"]);
    for (const features of ["", "cli"]) clippy(["--all-targets", "--features", features]);
    for (const feature of LONE_FEATURES) clippy(["--lib", "--features", feature]);
    // Features add up, so that `--all-features` works.
    clippy(["--lib", "--all-features"]);
    for (const cwd of OTHER_CRATES) {
      run("cargo", ["fmt", "--check"], { cwd });
      clippy(["--all-targets", "--no-default-features"], { cwd });
    }
    const { clippy: program, env } = ensureWasmToolchain();
    clippy(["--target", WASM_TARGET, "--lib", "--test", "cases"], { program, env });
    for (const { feature } of MODULES) {
      clippy(["--target", WASM_TARGET, "--lib", "--features", feature], { program, env });
    }
    run("cargo", ["doc", "--quiet", "--locked", "--no-deps", "--lib", "--features", "cli"], {
      env: { RUSTDOCFLAGS: "-D warnings" },
    });
    run(nodeBin("biome"), ["check", "--error-on-warnings"]);
    // The build has checked the package's types.
    run(nodeBin("tsc"), ["-p", "www", "--noEmit"]);
  },
  rust() {
    run("cargo", ["test", "--quiet", "--locked"]);
  },
  wasm() {
    const { cargo, env } = ensureWasmToolchain();
    run(cargo, ["test", "--locked", "--target", WASM_TARGET, "--test", "cases"], {
      env: { ...env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: ensureWasmTestRunner() },
    });
  },
  package() {
    nodeTests("tests/package");
  },
  web() {
    nodeTests("tests/web");
  },
  engines() {
    nodeTests("tests/engines");
  },
  net() {
    run(process.execPath, ["scripts/test-net.mjs"]);
  },
  service() {
    run(process.execPath, ["scripts/test-service.mjs"]);
  },
  install() {
    ensureNodeModules(join(root, "tests", "install"));
    nodeTests("tests/install");
  },
};

ensureNodeModules();
await runSteps(STEPS);
