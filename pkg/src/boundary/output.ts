// The other half of src/wasm/text/output.rs.
import * as wasm from "#bindings";
import type * as lite from "#bindings/lite";
import { memory, onNewInstance } from "../module/instance.js";
import { textAt } from "./utf8.js";

/** Set by the build. */
declare const LITE: boolean;
declare const WIDE_OUTPUT: boolean;

interface NodeBuffer {
  length: number;
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

const host = globalThis as unknown as { Buffer?: { prototype?: object; from(buffer: ArrayBufferLike): NodeBuffer } };
/** Only a native one has these methods. A page's stand-in lacks them, and would be slower than `TextDecoder`. */
const NativeBuffer = host.Buffer?.prototype && "ucs2Slice" in host.Buffer.prototype ? host.Buffer : undefined;
let view: NodeBuffer | undefined;
onNewInstance(() => {
  view = undefined;
});

function errorField(isCode: boolean): string {
  return LITE ? readOutput((wasm as unknown as typeof lite).error_field(isCode)) : "";
}

function takeError(): unknown {
  return LITE ? { name: "Refusal", code: errorField(true), message: errorField(false) } : wasm.take_error();
}

/** The string that a call left in the output buffer. A negative length stands for an error. */
export function readOutput(length: number, isAscii = false): string {
  if (length < 0) throw takeError();
  if (!WIDE_OUTPUT || !NativeBuffer) return textAt(wasm.output_address(), length);
  const wideLength = isAscii ? 0 : wasm.widen_output();
  const start = wasm.output_address();
  // A view goes empty whenever the memory grows.
  if (!view?.length) view = NativeBuffer.from(memory.buffer);
  return wideLength ? view.ucs2Slice(start, start + wideLength) : view.latin1Slice(start, start + length);
}
