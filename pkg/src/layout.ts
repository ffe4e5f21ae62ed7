import * as wasm from "#bindings";
import { inputError, type Result } from "./boundary/call.js";
import { callAny, isMotd, optionsOf } from "./boundary/call-any.js";
import { callDirectly } from "./boundary/call-directly.js";
import { readComponents } from "./boundary/components.js";
import { exceed, MAX_BYTES, SIZE } from "./boundary/limits.js";
import { Motd } from "./motd.js";
import type { Input, Layout, LineSpan, Options, Warning } from "./types.js";

type LayoutBinding<T> = (flags: number, textLength: number, width?: number, maxLines?: number) => T;

function callInRoom<T>(binding: LayoutBinding<T>, input: Input, options: Options | undefined): Result<T> {
  const { width, maxLines } = options ?? {};
  return callAny((flags, textLength) => binding(flags, textLength, width, maxLines), input, options);
}

/** The lines that the game's server list shows, with their widths. */
export function layout(input: Input, options?: Options): Layout {
  return callInRoom<Layout>(wasm.layout, input, options);
}

/** How far each code point of a span's text moves the pen, in GUI pixels. A sprite is one glyph. */
export function advances(span: Pick<LineSpan, "text" | "bold" | "sprite">): number[] {
  const text = span?.text;
  if (typeof text !== "string") throw inputError(span, "a span, such as { text, bold }");
  const isBold = Boolean(span.bold);
  if (span.sprite) return [callDirectly(() => wasm.sprite_advance(isBold))];
  // Centring can make a span as long again as its input.
  if (text.length > 2 * MAX_BYTES) exceed(SIZE);
  return callDirectly(() => Array.from(text, (character) => wasm.advance(character.codePointAt(0) ?? 0, isBold)));
}

/** Pads each line on the left so that it stands in the middle of the server list. */
export function center(input: Input, options?: Options): Motd {
  return Motd.of(readComponents(callInRoom(wasm.center, input, options)), input, options);
}

/** What will look wrong in the game. A clean MOTD gets no warning. */
export function lint(input: Input, options?: Options): Warning[] {
  const warnings = callInRoom<Warning[]>(wasm.lint, input, options);
  if (!isMotd(input)) return warnings;
  // The components say whether it fits, but only the source shows how it was spelt.
  const motd = input as Motd;
  const isOverflow = ({ code }: Warning) => code === "overflow";
  const ofSource = lint(motd.raw, optionsOf(motd));
  return [...warnings.filter(isOverflow), ...ofSource.filter((warning) => !isOverflow(warning))];
}
