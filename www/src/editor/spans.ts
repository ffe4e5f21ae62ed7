import type { Edition, Span } from "motdkit";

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
    const text = span.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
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

/** Spans as a JSON component, which is how they go back into the package. */
export function toComponent(spans: readonly Span[], edition: Edition) {
  const extra = spans.map(({ colorName, shadowColor, ...rest }) => ({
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
