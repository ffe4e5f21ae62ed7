// Makes the JavaScript bindings and the optimised module.wasm from the compiled module that is named.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureBindgen } from "./lib/bindgen.mjs";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { run } from "./lib/shell.mjs";
import { Stamp } from "./lib/stamp.mjs";
import { optimize } from "./lib/wasm-optimizer.mjs";

const module = moduleNamed(process.argv[2]);
const isQuick = process.argv.includes("--quick");
/** For profiling: the module keeps the names of its functions. */
const keepNames = Boolean(process.env.MOTDKIT_WASM_NAMES);

const { unused, largestInlined } = module;
const options = { unused, largestInlined, keepNames };
const folder = generatedDirOf(module);
const compiled = join(folder, "compiled.wasm");
const bindgen = ensureBindgen();
const inputs = [compiled, "scripts/build-bindings.mjs", "scripts/lib/wasm-optimizer.mjs"];
/** @param {boolean} quick */
const stampOf = (quick) => new Stamp(join(folder, "module.sha256"), [bindgen, quick, ...Object.values(options)]);

// An optimised module does for a quick build too.
if (![isQuick, false].some((quick) => stampOf(quick).matches(inputs))) {
  const start = Date.now();
  run(bindgen, [compiled, folder]);
  // Memory is given back by making a new instance, which `initSync` will not do while it has one.
  appendFileSync(join(folder, "bindings.js"), "export function forget_instance() { wasm = undefined; }\n");
  appendFileSync(join(folder, "bindings.d.ts"), "export function forget_instance(): void;\n");
  const bound = readFileSync(join(folder, "bindings_bg.wasm"));
  writeFileSync(join(folder, "module.wasm"), isQuick ? bound : await optimize(bound, options));
  stampOf(isQuick).save(inputs, start);
}
