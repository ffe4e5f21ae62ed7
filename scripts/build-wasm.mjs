// Compiles the crate for the module that is named, into compiled.wasm in its folder of pkg/generated.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, relative } from "node:path";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";
import { Stamp } from "./lib/stamp.mjs";
import { ensureWasmToolchain, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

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
  // Panic locations would otherwise put the builder's folders into the package.
  // The crate's own are relative already, and naming the checkout would make each one compile the libraries anew.
  const rustFlags = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=`;
  const crate = ["--lib", "--crate-type", "cdylib", "--features", module.feature, "--target", WASM_TARGET];
  const tuning = module.tuning && profile === "wasm" ? [module.tuning] : [];
  run(toolchain.cargo, ["rustc", "--locked", ...crate, "--profile", profile, "--", ...tuning], {
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags },
  });
  const built = join(wasmTargetDir, WASM_TARGET, profile);
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(built, "motdkit.wasm"), join(folder, "compiled.wasm"));
  writeFileSync(sourceList, JSON.stringify(sourcesIn(readFileSync(join(built, "motdkit.d"), "utf8"))));
  stampOf(profile).save(inputs(), start);
}
