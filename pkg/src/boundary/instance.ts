import { initSync } from "#bindings";
import module from "#module";

/** The one instance of the wasm. Importing this file makes the bindings usable. */
export const memory: WebAssembly.Memory = initSync({ module }).memory;
