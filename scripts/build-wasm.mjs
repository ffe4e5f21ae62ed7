// Compiles the crate for the module that is named, into compiled.wasm in its folder of pkg/generated.
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";
import { Stamp } from "./lib/stamp.mjs";
import { ensureWasmToolchain, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

const module = moduleNamed(process.argv[2]);
const profile = process.argv.includes("--quick") ? "wasm-quick" : "wasm";
const folder = generatedDirOf(module);
const toolchain = ensureWasmToolchain();
const dependencies = join(folder, "compiled.d");

/** The files that the last compilation read, from the Makefile rule that cargo wrote of it. */
function inputs() {
  const rule = existsSync(dependencies) ? readFileSync(dependencies, "utf8").trim() : "";
  const sources = rule.split(/(?<!\\) /).slice(1);
  return ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.mjs", ...sources.map((path) => path.replaceAll("\\ ", " "))];
}

// Cargo gives every feature set of a cdylib the same file, so it would compile each module anew every time.
const settings = [root, module.feature, profile, outputOf(toolchain.rustc, ["-V"])];
const stamp = new Stamp(join(folder, "compiled.sha256"), settings);
if (!stamp.matches(inputs())) {
  const start = Date.now();
  // Panic locations would otherwise put the builder's folders into the package.
  // The crate's own are relative already, and naming the checkout would make each one compile the libraries anew.
  const rustFlags = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=`;
  const crate = ["--lib", "--crate-type", "cdylib", "--features", module.feature, "--target", WASM_TARGET];
  run(toolchain.cargo, ["rustc", "--locked", ...crate, "--profile", profile], {
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags },
  });
  const built = join(wasmTargetDir, WASM_TARGET, profile);
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(built, "motdkit.wasm"), join(folder, "compiled.wasm"));
  copyFileSync(join(built, "motdkit.d"), dependencies);
  stamp.save(inputs(), start);
}
