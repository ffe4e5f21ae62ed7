// Compiles the crate for the module that is named, into compiled.wasm in its folder of pkg/generated.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";
import { Stamp } from "./lib/stamp.mjs";
import { ensureWasmToolchain, HIDE_CARGO_HOME, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

const module = moduleNamed(process.argv[2]);
const profile = process.argv.includes("--quick") ? "wasm-quick" : "wasm";
const folder = generatedDirOf(module);
const toolchain = ensureWasmToolchain();
const sourceList = join(folder, "compiled.json");

/** The files that the last compilation read. */
function inputs() {
  const sources = existsSync(sourceList) ? JSON.parse(readFileSync(sourceList, "utf8")) : [];
  return ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.mjs", ...sources];
}

/** @param {string} rule The Makefile rule that cargo writes of a compilation. */
function sourcesIn(rule) {
  const [, ...paths] = rule.trim().split(/(?<!\\) /);
  return paths.map((path) => relative(root, path.replaceAll("\\ ", " ")));
}

// Cargo gives every feature set of a cdylib the same file, so it would compile each module anew every time.
const compiler = outputOf(toolchain.rustc, ["-V"]);
/** @param {string} name A profile. */
const stampOf = (name) => new Stamp(join(folder, "compiled.sha256"), [module.feature, module.tuning, name, compiler]);
// An optimised module does for a quick build too.
if (![profile, "wasm"].some((name) => stampOf(name).matches(inputs()))) {
  const start = Date.now();
  const crate = ["--lib", "--crate-type", "cdylib", "--features", module.feature, "--target", WASM_TARGET];
  const tuning = module.tuning && profile === "wasm" ? [module.tuning] : [];
  run(toolchain.cargo, ["rustc", "--locked", ...crate, "--profile", profile, "--", ...tuning], {
    // The crate's own paths are relative, and naming the checkout would make each one compile the libraries anew.
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: HIDE_CARGO_HOME },
  });
  const built = join(wasmTargetDir, WASM_TARGET, profile);
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(built, "motdkit.wasm"), join(folder, "compiled.wasm"));
  writeFileSync(sourceList, JSON.stringify(sourcesIn(readFileSync(join(built, "motdkit.d"), "utf8"))));
  stampOf(profile).save(inputs(), start);
}
