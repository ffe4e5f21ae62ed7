// Compiles the crate twice, for `motdkit` and for `motdkit/lite`, into pkg/generated.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { root, run } from "./lib/shell.mjs";
import { ensureWasmToolchain, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

// The small build formats nothing, but the panics' tables of functions would keep that code alive.
const BUILDS = [
  { name: "full", feature: "wasm" },
  { name: "lite", feature: "wasm-lite", unused: /core(\[\w+\])?::fmt::/ },
];

/** What rustc uses by default. The optimiser must not bring in newer ones. */
const WASM_FEATURES = [
  "BulkMemory",
  "BulkMemoryOpt",
  "CallIndirectOverlong",
  "Multivalue",
  "MutableGlobals",
  "NontrappingFPToInt",
  "ReferenceTypes",
  "SignExt",
];

/** A panic's message goes nowhere in this target, so these trap at once and their formatting code is dropped. */
const PANIC =
  /std(\[\w+\])?::panicking::|panicking::panic_(fmt|nounwind)|::slice_error_fail|::(expect|unwrap)_failed|::rust_oom/;

/** For profiling: the module keeps the names of its functions. */
const keepNames = Boolean(process.env.MOTDKIT_WASM_NAMES);
const toolchain = ensureWasmToolchain();

// Panic locations would otherwise put the builder's folders into the package.
const rustFlags = [process.env.CARGO_HOME ?? join(homedir(), ".cargo"), root].map(
  (folder) => `--remap-path-prefix=${folder}=`,
);

for (const { name, feature, unused } of BUILDS) {
  const crate = ["--lib", "--crate-type", "cdylib", "--features", feature, "--target", WASM_TARGET];
  run(toolchain.cargo, ["rustc", "--quiet", "--locked", ...crate, "--profile", "wasm"], {
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
  });
  await bind(join(wasmTargetDir, WASM_TARGET, "wasm", "motdkit.wasm"), join(root, "pkg", "generated", name), unused);
}

/**
 * Writes the JavaScript bindings and the optimised module, unless they are those of this very input.
 * @param {string} compiled
 * @param {string} folder
 * @param {RegExp} [unused]
 */
async function bind(compiled, folder, unused) {
  const stamp = join(folder, "input.sha256");
  const hash = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)))
    .update(String(keepNames))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  const naming = ["--out-dir", folder, "--out-name", "bindings", "--omit-default-module-path"];
  run(toolchain.wasmBindgen, [compiled, "--target", "web", ...naming]);
  writeFileSync(join(folder, "module.wasm"), await optimize(readFileSync(join(folder, "bindings_bg.wasm")), unused));
  writeFileSync(stamp, hash);
}

/**
 * @param {Uint8Array} wasm
 * @param {RegExp} [unused]
 */
async function optimize(wasm, unused) {
  const { default: binaryen } = await import("binaryen");
  const { Features } = binaryen;
  const module = binaryen.readBinary(wasm);
  module.setFeatures(WASM_FEATURES.reduce((all, name) => all | Features[name], 0));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const routine = module.getFunctionByIndex(index);
    const { name } = binaryen.getFunctionInfo(routine);
    if (PANIC.test(name) || unused?.test(name)) binaryen.Function.setBody(routine, module.unreachable());
  }
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(1);
  binaryen.setDebugInfo(keepNames);
  module.runPasses(["strip-producers", "strip-target-features"]);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}
