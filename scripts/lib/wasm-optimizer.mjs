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

/** A panic's message goes nowhere in this target, so these trap at once, and their callers prepare no arguments. */
const PANIC = new RegExp(
  [
    "::panicking::",
    "::slice_(error|index)_fail",
    "::(expect|unwrap|assert)_failed",
    "::rust_oom",
    "::raw_vec::(capacity_overflow|handle_error)",
    "::cell::panic_already",
    "::local::panic_access_error",
  ].join("|"),
);

/**
 * A smaller and faster module, by binaryen.
 * @param {Uint8Array} wasm
 * @param {{ unused?: RegExp, largestInlined?: number, keepNames: boolean }} options
 */
export async function optimize(wasm, { unused, largestInlined, keepNames }) {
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
  if (largestInlined) binaryen.setOneCallerInlineMaxSize(largestInlined);
  // Rust puts the end of its stack there.
  binaryen.setLowMemoryUnused(true);
  binaryen.setZeroFilledMemory(true);
  binaryen.setDebugInfo(keepNames);
  module.runPasses(["strip-producers", "strip-target-features"]);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}
