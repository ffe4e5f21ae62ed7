import type { Edition, Line, Span } from "motdkit";

/** A stretch of text, in UTF-16 units. */
export interface Stretch {
  start: number;
  end: number;
}

export const DECORATIONS = ["bold", "italic", "underlined", "strikethrough", "obfuscated"] as const;
export type Decoration = (typeof DECORATIONS)[number];

export function textOf(spans: readonly Span[]): string {
  return spans.map((span) => span.text).join("");
}

export function sliceSpans(spans: readonly Span[], start: number, end = Infinity): Span[] {
  const sliced: Span[] = [];
  let offset = 0;
  for (const span of spans) {
    if (offset >= end) break;
    const text = span.text.slice(Math.max(0, start - offset), end - offset);
    if (text) sliced.push({ ...span, text });
    offset += span.text.length;
  }
  return sliced;
}

export function spliceSpans(spans: readonly Span[], { start, end }: Stretch, inserted: readonly Span[]): Span[] {
  return [...sliceSpans(spans, 0, start), ...inserted, ...sliceSpans(spans, end)];
}

/** One span for each code point. */
export function splitSpans(spans: readonly Span[]): Span[] {
  return spans.flatMap((span) => Array.from(span.text, (text) => ({ ...span, text })));
}

/** The stretch of each line, without its line feed. */
export function linesOf(text: string): Stretch[] {
  let start = 0;
  return text.split("\n").map((line) => {
    const stretch = { start, end: start + line.length };
    start = stretch.end + 1;
    return stretch;
  });
}

/** Where a stretch of `before` lies in `after`, whose lines differ only in the spaces at their ends. */
export function realigned({ start, end }: Stretch, before: string, after: string): Stretch {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const wordsStart = (text: string, line: Stretch) => line.start + text.slice(line.start, line.end).search(/[^ ]|$/);
  const moved = (offset: number) => {
    const index = oldLines.findIndex((line) => offset <= line.end);
    const [oldLine, newLine] = [oldLines[index], newLines[index]];
    if (!oldLine || !newLine) return after.length;
    return Math.min(wordsStart(after, newLine) + Math.max(0, offset - wordsStart(before, oldLine)), newLine.end);
  };
  return { start: moved(start), end: moved(end) };
}

/** Each line as its leading spaces and the rest, which ends with the line feed. */
export function paddedLines(spans: readonly Span[]): { padding: Span[]; rest: Span[] }[] {
  let line: ReturnType<typeof paddedLines>[number] = { padding: [], rest: [] };
  const lines = [line];
  for (const span of spans) {
    for (const piece of span.text.split(/(?<=\n)/)) {
      const length = line.rest.length > 0 ? 0 : piece.search(/[^ ]|$/);
      if (length > 0) line.padding.push({ ...span, text: piece.slice(0, length) });
      if (length < piece.length) line.rest.push({ ...span, text: piece.slice(length) });
      if (!piece.endsWith("\n")) continue;
      line = { padding: [], rest: [] };
      lines.push(line);
    }
  }
  return lines;
}

/** Spans as a JSON component, which is how they go back into the package. */
export function toComponent(spans: Readonly<Line["spans"]>, edition: Edition) {
  const extra = spans.map(({ text, sprite, colorName, shadowColor, ...rest }) => ({
    // Spans do not say which sprite it is, and every one is as wide.
    ...(sprite ? { sprite: "unknown", fallback: text } : { text }),
    ...rest,
    // JSON names only the colours of Java. On Bedrock, the hex of a named colour becomes that colour.
    ...(colorName && edition === "java" && { color: colorName }),
    ...(shadowColor && { shadow_color: Number.parseInt(shadowColor.slice(7) + shadowColor.slice(1, 7), 16) | 0 }),
  }));
  return { text: "", extra };
}

/** Equal for spans that look alike. What cannot be seen, such as the colour of a space, does not count. */
export function lookOf(spans: readonly Span[]): string {
  const looks = splitSpans(spans).map((span) => {
    if (span.text === "\n") return "\n";
    if (span.text === " " && !span.underlined && !span.strikethrough) return span.bold ? "bold space" : "space";
    return [span.text, span.color, span.shadowColor, span.font, ...DECORATIONS.map((name) => span[name] || "")].join();
  });
  return looks.join(";");
}
