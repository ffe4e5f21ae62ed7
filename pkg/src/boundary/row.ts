// The other half of src/wasm/text/row.rs.
import { advance, row_integer, row_is_other_version, row_lines, row_version, sprite_advance } from "#bindings";
import type { Reader } from "../element/reader.js";
import type { LineSpan, Options } from "../types.js";
import { type Binding, call } from "./call.js";
import { callDirectly } from "./call-directly.js";
import { readSpans } from "./spans.js";

/** No number of a reply is spelt at greater length. */
const MAX_NUMBER_LENGTH = 64;

function readLines(written: string): LineSpan[][] {
  const lines: LineSpan[][] = [];
  for (const span of readSpans(written)) {
    if (span.text === "\n") lines.push([]);
    else lines.at(-1)?.push(span);
  }
  return lines;
}

/** `read` calls a binding with any input that its module takes. */
export function rowReader(read: (binding: Binding, input: unknown, options: Options) => string): Reader {
  return {
    lines(input, options) {
      const { width = 0, maxLines = 0 } = options;
      return readLines(read((flags, length) => row_lines(flags, length, width, maxLines), input, options));
    },
    version(name, room, options) {
      return readLines(read((flags, length) => row_version(flags, length, room), name, options)).flat();
    },
    width({ text, bold = false, sprite }) {
      const add = (sum: number, character: string) => sum + advance(character.codePointAt(0) ?? 0, bold);
      return callDirectly(() => (sprite ? sprite_advance(bold) : [...text].reduce(add, 0)));
    },
    isOtherVersion: (protocol, client) =>
      callDirectly(() => row_is_other_version(protocol, client !== undefined, client ?? 0)),
    integer(value) {
      if (typeof value === "object" || (typeof value === "string" && value.length > MAX_NUMBER_LENGTH)) return;
      const [number] = call((_, length): [number] => [row_integer(length)], value, undefined);
      return Number.isNaN(number) ? undefined : number;
    },
  };
}
