import type { Edition, Line, Span } from "motdkit";
import { DECORATIONS } from "./schema.js";

/** A stretch of text, in UTF-16 units. */
export interface Stretch {
  start: number;
  end: number;
}

/** One span for each code point. */
function splitSpans(spans: readonly Span[]): Span[] {
  return spans.flatMap((span) => Array.from(span.text, (text) => ({ ...span, text })));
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
