// Compiles the crate into pkg/generated, once for each module that is named, or else for all of them.
// --quick leaves out the optimiser: the modules work alike, but are larger and slower.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { MODULES } from "./lib/modules.mjs";
import { root, run } from "./lib/shell.mjs";
import { optimize } from "./lib/wasm-optimizer.mjs";
import { ensureWasmToolchain, WASM_TARGET, wasmTargetDir } from "./lib/wasm-toolchain.mjs";

const { values, positionals: named } = parseArgs({ options: { quick: { type: "boolean" } }, allowPositionals: true });
const names = MODULES.map(({ name }) => name);
const unknown = named.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no module "${unknown}". The modules are: ${names.join(", ")}.`);

/** For profiling: the module keeps the names of its functions. */
const keepNames = Boolean(process.env.MOTDKIT_WASM_NAMES);
const toolchain = ensureWasmToolchain();

// Panic locations would otherwise put the builder's folders into the package.
const rustFlags = [process.env.CARGO_HOME ?? join(homedir(), ".cargo"), root].map(
  (folder) => `--remap-path-prefix=${folder}=`,
);

for (const module of MODULES) {
  const folder = join(root, "pkg", "generated", module.name);
  // The package cannot be bundled with a module missing, so the first build makes them all.
  if (named.length > 0 && !named.includes(module.name) && existsSync(join(folder, "module.wasm"))) continue;
  const crate = ["--lib", "--crate-type", "cdylib", "--features", module.feature, "--target", WASM_TARGET];
  run(toolchain.cargo, ["rustc", "--quiet", "--locked", ...crate, "--profile", "wasm"], {
    env: { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
  });
  await bind(join(wasmTargetDir, WASM_TARGET, "wasm", "motdkit.wasm"), folder, module.unused);
}

/**
 * Writes the JavaScript bindings and the module, unless they are those of this very input.
 * @param {string} compiled
 * @param {string} folder
 * @param {RegExp} [unused]
 */
async function bind(compiled, folder, unused) {
  const stamp = join(folder, "input.sha256");
  const hash = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)))
    .update(readFileSync(join(root, "scripts", "lib", "wasm-optimizer.mjs")))
    .update(`${keepNames} ${values.quick} ${unused}`)
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  const naming = ["--out-dir", folder, "--out-name", "bindings", "--omit-default-module-path"];
  run(toolchain.wasmBindgen, [compiled, "--target", "web", ...naming]);
  // Memory is given back by making a new instance, which `initSync` will not do while it has one.
  appendFileSync(join(folder, "bindings.js"), "export function forget_instance() { wasm = undefined; }\n");
  appendFileSync(join(folder, "bindings.d.ts"), "export function forget_instance(): void;\n");
  const bound = readFileSync(join(folder, "bindings_bg.wasm"));
  writeFileSync(join(folder, "module.wasm"), values.quick ? bound : await optimize(bound, { unused, keepNames }));
  writeFileSync(stamp, hash);
}
