import * as wasm from "#bindings";
import { inputError } from "./boundary/call.js";
import { callAny, isMotd } from "./boundary/call-any.js";
import { readComponents } from "./boundary/components.js";
import { readSpans } from "./boundary/spans.js";
import { Motd } from "./motd.js";
import type { Input, Layout, Line, LineSpan, Options, Warning } from "./types.js";

type LayoutBinding = (flags: number, textLength: number, width?: number, maxLines?: number) => number;

function callInRoom(binding: LayoutBinding, input: Input, options: Options | undefined): string {
  const { width, maxLines } = options ?? {};
  return callAny((flags, textLength) => binding(flags, textLength, width, maxLines), input, options);
}

/** The lines that the game's server list shows, with their widths. */
export function layout(input: Input, options?: Options): Layout {
  const [overflow, ...fields] = callInRoom(wasm.layout, input, options).split("\x01");
  const lines: Line[] = [];
  for (let at = 0; at < fields.length; at += 2) {
    lines.push({ spans: readSpans(fields[at + 1] ?? ""), width: Number(fields[at]) / 2 });
  }
  return { lines, overflow: overflow === "1" };
}

/** How far each code point of a span's text moves the pen, in GUI pixels. A sprite is one glyph. */
export function advances(span: Pick<LineSpan, "text" | "bold" | "sprite">): number[] {
  if (typeof span?.text !== "string") throw inputError(span, "a span, such as { text, bold }");
  const isBold = Boolean(span.bold);
  if (span.sprite) return [wasm.sprite_advance(isBold)];
  return Array.from(span.text, (character) => wasm.advance(character.codePointAt(0) ?? 0, isBold));
}

/** Pads each line on the left so that it stands in the middle of the server list. */
export function center(input: Input, options?: Options): Motd {
  return Motd.of(readComponents(callInRoom(wasm.center, input, options)), input, options);
}

/** What will look wrong in the game. A clean MOTD gets no warning. */
export function lint(input: Input, options?: Options): Warning[] {
  const warnings: Warning[] = JSON.parse(callInRoom(wasm.lint, input, options));
  if (!isMotd(input)) return warnings;
  // The components say whether it fits, but only the source shows how it was spelt.
  const motd = input as Motd;
  const isOverflow = ({ code }: Warning) => code === "overflow";
  const ofSource = lint(motd.raw, Motd.optionsOf(motd));
  return [...warnings.filter(isOverflow), ...ofSource.filter((warning) => !isOverflow(warning))];
}
