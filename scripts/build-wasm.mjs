// Compiles the crate for the module that is named, into compiled.wasm in its folder of pkg/generated.
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";
import { Stamp } from "./lib/stamp.mjs";
import { ensureWasmToolchain, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

const module = moduleNamed(process.argv[2]);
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
const stamp = new Stamp(join(folder, "compiled.sha256"), [root, module.feature, outputOf(toolchain.rustc, ["-V"])]);
if (!stamp.matches(inputs())) {
  const start = Date.now();
  // Panic locations would otherwise put the builder's folders into the package.
  const rustFlags = [process.env.CARGO_HOME ?? join(homedir(), ".cargo"), root].map(
    (path) => `--remap-path-prefix=${path}=`,
  );
  const crate = ["--lib", "--crate-type", "cdylib", "--features", module.feature, "--target", WASM_TARGET];
  run(toolchain.cargo, ["rustc", "--locked", ...crate, "--profile", "wasm"], {
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
  });
  const built = join(wasmTargetDir, WASM_TARGET, "wasm");
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(built, "motdkit.wasm"), join(folder, "compiled.wasm"));
  copyFileSync(join(built, "motdkit.d"), dependencies);
  stamp.save(inputs(), start);
}
