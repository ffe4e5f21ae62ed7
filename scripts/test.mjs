// `npm test`: every check and test, after installing the tools that they need. Arguments pick steps by name.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureChromium, ensureNodeModules } from "./lib/install.mjs";
import { nodeBin, root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";
import { ensureWasmToolchain, WASM_TARGET } from "./lib/wasm-toolchain.mjs";

const OTHER_CRATES = [join(root, "benches", "native"), join(root, "fuzz")];
const DENY_WARNINGS = ["--", "-D", "warnings"];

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
    for (const features of ["", "net", "cli", "wasm,cli"]) {
      run("cargo", ["clippy", "--quiet", "--locked", "--all-targets", "--features", features, ...DENY_WARNINGS]);
    }
    for (const cwd of OTHER_CRATES) {
      const targets = ["--all-targets", "--no-default-features"];
      run("cargo", ["fmt", "--check"], { cwd });
      run("cargo", ["clippy", "--quiet", "--locked", ...targets, ...DENY_WARNINGS], { cwd });
    }
    const { clippy, env } = ensureWasmToolchain();
    for (const features of ["", "wasm-lite", "wasm"]) {
      const targets = ["--target", WASM_TARGET, "--lib", "--test", "cases"];
      run(clippy, ["clippy", "--quiet", "--locked", ...targets, "--features", features, ...DENY_WARNINGS], { env });
    }
    run("cargo", ["doc", "--quiet", "--locked", "--no-deps", "--features", "net"], {
      env: { RUSTDOCFLAGS: "-D warnings" },
    });
    run(nodeBin("biome"), ["check", "--error-on-warnings"]);
    for (const project of ["pkg", "www"]) run(nodeBin("tsc"), ["-p", project, "--noEmit"]);
  },
  rust() {
    run("cargo", ["test", "--quiet", "--locked"]);
  },
  wasm() {
    const { cargo, env } = ensureWasmToolchain();
    run(cargo, ["test", "--locked", "--target", WASM_TARGET, "--test", "cases"], { env });
  },
  package() {
    nodeTests("tests/package");
  },
  web() {
    nodeTests("tests/web");
  },
  net() {
    run(process.execPath, ["scripts/test-net.mjs"]);
  },
  install() {
    ensureNodeModules(join(root, "tests", "install"));
    nodeTests("tests/install");
  },
};

ensureNodeModules();
await runSteps(STEPS);
