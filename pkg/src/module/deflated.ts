// For a module that runs only where there is zlib.
import { inflateRawSync } from "node:zlib";
import { fromBase64 } from "./from-base64.js";

/** Set by the build. */
declare const DEFLATED_WASM: string;
declare const WASM_LENGTH: number;

export default new WebAssembly.Module(inflateRawSync(fromBase64(DEFLATED_WASM), { chunkSize: WASM_LENGTH }));
