import { decode_text, detect_format, max_bytes, refuse } from "#bindings";
import { inputError, rethrow } from "./boundary/call.js";
import { isBytes } from "./boundary/call-any.js";
import { readOutput } from "./boundary/output.js";
import { MotdError } from "./error.js";
import type { Format } from "./types.js";

/** Room for the saved list of a hundred thousand servers, well within the wasm's memory. */
const MAX_FILE_MIB = 256;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with a line feed for every kind of line end. */
export function decodeText(bytes: Uint8Array): string {
  if (!isBytes(bytes)) throw inputError(bytes, "a Uint8Array");
  if (bytes.length > MAX_FILE_MIB * 2 ** 20) {
    throw new MotdError("limit", `the file is larger than the limit of ${MAX_FILE_MIB} MiB`);
  }
  try {
    return decode_text(bytes);
  } catch (thrown) {
    return rethrow(thrown);
  }
}

/** The format that `format: "auto"` takes a string or a file for. */
export function detectFormat(input: string | Uint8Array): Exclude<Format, "auto"> {
  if (typeof input !== "string" && !isBytes(input)) throw inputError(input, "a string or a Uint8Array");
  if (input.length > max_bytes()) readOutput(refuse(false));
  try {
    return detect_format(typeof input === "string" ? input : decodeText(input)) as Exclude<Format, "auto">;
  } catch (thrown) {
    return rethrow(thrown);
  }
}
