import { output_address, widen_output } from "#bindings";
import { MotdError, type MotdErrorCode } from "../error.js";
import { memory } from "./instance.js";

interface NodeBuffer {
  length: number;
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

const host = globalThis as unknown as { Buffer?: { prototype?: object; from(buffer: ArrayBufferLike): NodeBuffer } };
/** Only a native one has these methods. A page's stand-in lacks them, and would be slower than `TextDecoder`. */
const NativeBuffer = host.Buffer?.prototype && "ucs2Slice" in host.Buffer.prototype ? host.Buffer : undefined;
let view: NodeBuffer | undefined;

// A MOTD may start with U+FEFF, which a decoder would take for a byte-order mark.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function textAt(address: number, length: number): string {
  return decoder.decode(new Uint8Array(memory.buffer, address, length));
}

export function forgetOutputView(): void {
  view = undefined;
}

/** The string that a call left in the output buffer. A negative length is that of an error. */
export function readOutput(length: number, isAscii = false): string {
  if (length < 0) throw errorOf(readOutput(-length));
  if (!NativeBuffer) return textAt(output_address(), length);
  const wideLength = isAscii ? 0 : widen_output();
  const start = output_address();
  // A view goes empty whenever the memory grows.
  if (!view?.length) view = NativeBuffer.from(memory.buffer);
  return wideLength ? view.ucs2Slice(start, start + wideLength) : view.latin1Slice(start, start + length);
}

/** The wasm spells an error `code:message`. */
export function errorOf(text: string): MotdError {
  const colon = text.indexOf(":");
  return new MotdError(text.slice(0, colon) as MotdErrorCode, text.slice(colon + 1));
}
