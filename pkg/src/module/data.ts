// The first contents of a module's memory, where they are too large to travel in each copy of the wasm.
import inflate from "tiny-inflate";
import { fromBase64 } from "./from-base64.js";

/** Set by the build. */
declare const DEFLATED_DATA: string;
declare const DATA_LENGTH: number;
declare const DATA_ADDRESS: number;

interface Zlib {
  inflateRawSync(deflated: Uint8Array, options: { chunkSize: number }): Uint8Array;
}

const host = globalThis as { process?: { getBuiltinModule?(name: "zlib"): Zlib | undefined } };

let data: Uint8Array | undefined;

/** A browser's own `DecompressionStream` would make every function asynchronous. */
function unpack(): Uint8Array {
  const deflated = fromBase64(DEFLATED_DATA);
  const zlib = host.process?.getBuiltinModule?.("zlib");
  return zlib?.inflateRawSync(deflated, { chunkSize: DATA_LENGTH }) ?? inflate(deflated, new Uint8Array(DATA_LENGTH));
}

export function writeData(memory: WebAssembly.Memory): void {
  data ??= unpack();
  new Uint8Array(memory.buffer).set(data, DATA_ADDRESS);
}
