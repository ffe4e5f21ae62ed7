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

/**
 * A smaller and faster module, by binaryen.
 * @param {Uint8Array} wasm
 * @param {{ unused?: RegExp, keepNames: boolean }} options
 */
export async function optimize(wasm, { unused, keepNames }) {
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
