import { detect_encoding, detect_format, find_motd } from "#bindings";
import { inputError } from "./boundary/call.js";
import { isBytes } from "./boundary/call-any.js";
import { callDirectly } from "./boundary/call-directly.js";
import { textOfFile } from "./boundary/file.js";
import { exceed, MAX_BYTES, MAX_FILE_MIB, SIZE } from "./boundary/limits.js";
import { MotdError } from "./error.js";
import type { ConfigKind, Edition, Format, Options } from "./types.js";

/** The encoding in which `decodeText` reads a file. */
export interface DetectedEncoding {
  /** Its WHATWG name: `UTF-8`, `UTF-16LE`, `UTF-16BE` or `windows-1252`. */
  name: string;
  /** Whether the bytes leave room for doubt, so that the user should be asked. UTF-8 with stray bytes does. */
  isGuess: boolean;
}

/** A kind of file that holds more than a MOTD. `markdown` is JSON in a code fence or under a comment. */
export type FileKind = ConfigKind | "markdown";

/** The MOTD of a configuration file, with nothing else of that file. */
export interface FoundMotd {
  kind: FileKind;
  /** Without the file's quotes and escapes. */
  text: string;
  format: "legacy" | "minimessage" | "json";
  edition: Edition;
}

type FileOptions = Pick<Options, "encoding">;

function checkFile(bytes: Uint8Array): void {
  if (!isBytes(bytes)) throw inputError(bytes, "a Uint8Array");
  if (bytes.length > MAX_FILE_MIB * 2 ** 20) {
    throw new MotdError("limit", `the file is larger than the limit of ${MAX_FILE_MIB} MiB`);
  }
}

function textOf(input: string | Uint8Array, options: FileOptions | undefined): string {
  if (typeof input !== "string" && !isBytes(input)) throw inputError(input, "a string or a Uint8Array");
  if (input.length > MAX_BYTES) exceed(SIZE);
  return typeof input === "string" ? input : decodeText(input, options);
}

/** The text of a file in UTF-8, UTF-16, Windows-1252 or `encoding`, with a line feed for every kind of line end. */
export function decodeText(bytes: Uint8Array, options?: FileOptions): string {
  checkFile(bytes);
  // As the callback of `map`, this is given an index.
  return textOfFile(bytes, typeof options === "number" ? undefined : options);
}

/** The encoding in which `decodeText` reads a file when none is named, and whether that is a guess. */
export function detectEncoding(bytes: Uint8Array): DetectedEncoding {
  checkFile(bytes);
  return callDirectly(() => detect_encoding(bytes));
}

/** The format that `format: "auto"` takes a string or a file for. */
export function detectFormat(input: string | Uint8Array): Exclude<Format, "auto"> {
  const text = textOf(input, undefined);
  return callDirectly(() => detect_format(text)) as Exclude<Format, "auto">;
}

/**
 * Takes the MOTD out of a configuration file, so that its passwords go no further. Gives `undefined` for a text that
 * is a MOTD itself, and throws for a file that gives none.
 */
export function findMotd(input: string | Uint8Array, options?: FileOptions): FoundMotd | undefined {
  const text = textOf(input, options);
  return callDirectly(() => find_motd(text));
}
