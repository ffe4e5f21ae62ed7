// Reads what src/wasm/text/spans.rs writes.
import type { ColorName, Hex, LineSpan } from "../types.js";

export function readSpans(written: string): LineSpan[] {
  const spans: LineSpan[] = [];
  let at = 0;
  const field = () => {
    const start = at;
    at = written.indexOf("\0", start) + 1;
    return written.slice(start, at - 1);
  };
  while (at < written.length) {
    const decorations = written.charCodeAt(at++);
    const fields = written.charCodeAt(at++);
    const span: LineSpan = { text: "" };
    if (fields & 1) span.color = field() as Hex;
    if (fields & 2) span.colorName = field() as ColorName;
    if (fields & 4) span.shadowColor = field() as Hex;
    if (fields & 8) span.font = field();
    if (decorations & 1) span.bold = true;
    if (decorations & 2) span.italic = true;
    if (decorations & 4) span.underlined = true;
    if (decorations & 8) span.strikethrough = true;
    if (decorations & 16) span.obfuscated = true;
    if (fields & 16) span.sprite = true;
    span.text = field();
    spans.push(span);
  }
  return spans;
}
