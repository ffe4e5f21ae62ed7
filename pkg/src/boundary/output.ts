import { output_address } from "#bindings";
import { MotdError, type MotdErrorCode } from "../error.js";
import { memory } from "./instance.js";

// A MOTD may start with U+FEFF, which a decoder would take for a byte-order mark.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The wasm spells an error `code:message`. */
export function errorOf(text: string): MotdError {
  const colon = text.indexOf(":");
  return new MotdError(text.slice(0, colon) as MotdErrorCode, text.slice(colon + 1));
}

/** The string that a call left in the output buffer. A negative length is that of an error. */
export function readOutput(length: number): string {
  const text = decoder.decode(new Uint8Array(memory.buffer, output_address(), Math.abs(length)));
  if (length < 0) throw errorOf(text);
  return text;
}
