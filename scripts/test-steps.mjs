// The steps of `npm test` and of `npm run test:quick`. Each installs what it needs.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureWasmTestRunner } from "./lib/bindgen.mjs";
import { ensureChromium, ensureMcstatus, ensureNodeModules, ensureProgram } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";
import { ensureWasmToolchain, WASM_TARGET } from "./lib/wasm-toolchain.mjs";
import { lintAll, lintCommand, lintJavaScript } from "./test-lint.mjs";

/** The default features, and all that run natively. A test may have parts that only one of the two turns on. */
const TESTED_FEATURES = ["", "cli"];
/** One for each folder of bindings. Two modules cannot share a binary, since their exports have the same names. */
const BINDING_FEATURES = ["wasm", "wasm-ping", "wasm-image"];
/** So that no file takes a port that another has just found free. */
const ONE_AT_A_TIME = ["--test-concurrency=1", "--test-timeout=300000"];

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

/** @type {(subcommand: string, ...args: string[]) => void} */
const cargo = (subcommand, ...args) => run("cargo", [subcommand, "--quiet", "--locked", ...args]);

/**
 * @param {string} name A folder of tests.
 * @param {{ flags?: string[], except?: string[] }} [options]
 */
function nodeTests(name, { flags = [], except = [] } = {}) {
  const folder = join(root, "tests", name);
  const hasPackages = existsSync(join(folder, "package-lock.json"));
  if (hasPackages) ensureNodeModules(folder);
  const files = readdirSync(folder).filter((file) => file.endsWith(".test.mjs") && !except.includes(file));
  const args = ["--test", "--test-reporter=spec", ...flags, ...files.map((file) => join(folder, file))];
  run(process.execPath, args, { cwd: hasPackages ? folder : root });
}

/** @param {string} name */
function browserTests(name) {
  ensureChromium();
  nodeTests(name);
}

/** @param {string[]} flags */
function wasmTests(...flags) {
  const toolchain = ensureWasmToolchain();
  const env = { ...toolchain.env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: ensureWasmTestRunner() };
  const args = ["test", "--locked", "--target", WASM_TARGET, ...flags];
  run(toolchain.cargo, [...args, "--test", "cases"], { env });
  for (const feature of BINDING_FEATURES) run(toolchain.cargo, [...args, "--lib", "--features", feature], { env });
}

export const STEPS = {
  build: () => node("scripts/build.mjs"),
  crate: () => node("scripts/test-crate.mjs"),
  compile() {
    for (const features of TESTED_FEATURES) cargo("test", "--features", features, "--no-run");
  },
  "compile-wasm": () => wasmTests("--no-run"),
  lint: lintAll,
  scripts: () => nodeTests("scripts"),
  package: () => browserTests("package"),
  web: () => browserTests("web"),
  engines: () => browserTests("engines"),
  install: () => browserTests("install"),
  rust() {
    for (const features of TESTED_FEATURES) cargo("test", "--features", features);
  },
  net() {
    cargo("build", "--features", "cli");
    ensureProgram("dnsmasq", "dnsmasq-base");
    ensureMcstatus();
    for (const name of ["conformance", "interop"]) nodeTests(name, { flags: ONE_AT_A_TIME });
  },
  service() {
    cargo("build", "--features", "cli");
    ensureProgram("dnsmasq", "dnsmasq-base");
    ensureProgram("redis-server", "redis-server");
    ensureProgram("prometheus", "prometheus");
    nodeTests("service", { flags: ONE_AT_A_TIME });
  },
  wasm: () => wasmTests(),
};

export const QUICK_STEPS = {
  build: () => node("scripts/build.mjs", "--quick"),
  lint() {
    lintCommand();
    lintJavaScript();
  },
  rust: () => cargo("test", "--features", "cli", "--tests"),
  // Sizes are those of optimised modules.
  package: () => nodeTests("package", { except: ["size.test.mjs"] }),
};
