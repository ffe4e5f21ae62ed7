// The other half of src/wasm/text/files.rs.
import { decode_text, is_bedrock_file, load_chosen_text } from "#bindings";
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
  if (options?.format === undefined || (typeof input !== "string" && tagOf(input) !== "Uint8Array")) return options;
  const file = input as string | Uint8Array;
  if (file.length > MAX_BYTES) return options;
  const text = typeof file === "string" ? file : textOfFile(file, options);
  const flags = flagsOf(options);
  // The first test spares every other text a copy.
  return text.includes("server-name") && callDirectly(() => is_bedrock_file(flags, text))
    ? { ...options, edition: "bedrock" }
    : options;
}
