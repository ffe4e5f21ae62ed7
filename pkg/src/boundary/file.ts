// The other half of src/wasm/text/files.rs.
import { decode_text, is_bedrock_file, load_chosen_text, source_of_file } from "#bindings";
import type { Options } from "../types.js";
import { callDirectly } from "./call-directly.js";
import { chosenText } from "./decoder.js";
import { writeBytes } from "./input.js";
import { MAX_BYTES } from "./limits.js";
import { flagsOf, tagOf } from "./options.js";

export function textOfFile(bytes: Uint8Array, options: Pick<Options, "encoding"> | undefined): string {
  flagsOf(options);
  const chosen = chosenText(bytes, options?.encoding);
  return callDirectly(() => decode_text(bytes, chosen));
}

/** Copies a file's bytes. Gives their length. */
export function writeFile(bytes: Uint8Array, options: Options | undefined): number {
  const length = writeBytes(bytes);
  load_chosen_text(chosenText(bytes, options?.encoding));
  return length;
}

/** The options with the edition that a file implies, which the wasm must know before it reads. */
export function optionsFor(input: unknown, options: Options | undefined): Options | undefined {
  // This spares the texts of a list a copy.
  if (options?.format === undefined || options.format === "json") return options;
  if (!isText(input)) return options;
  const text = typeof input === "string" ? input : textOfFile(input, options);
  const flags = flagsOf(options);
  return callDirectly(() => is_bedrock_file(flags, text)) ? { ...options, edition: "bedrock" } : options;
}

/** The text that an input is read from. It is empty for any input but a string or a file. */
export function sourceOf(input: unknown, options: Options | undefined): string {
  if (!isText(input)) return "";
  if (typeof input === "string") return input;
  const [flags, chosen] = [flagsOf(options), chosenText(input, options?.encoding)];
  return callDirectly(() => source_of_file(flags, input, chosen));
}

/** Whether it is a string or a file, and short enough to be read. */
function isText(input: unknown): input is string | Uint8Array {
  return (typeof input === "string" || tagOf(input) === "Uint8Array") && (input as string).length <= MAX_BYTES;
}
