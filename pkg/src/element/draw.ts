// Builds nodes, never markup: text stays text, and no Content-Security-Policy or Trusted Types rule objects.
import type { Span } from "../index.js";

const DECORATIONS = ["bold", "italic", "underlined", "strikethrough"] as const;

export function node(tag: "div" | "span", className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function drawSpans(parent: HTMLElement, spans: readonly Span[]): HTMLElement {
  for (const span of spans) {
    const classes = DECORATIONS.filter((name) => span[name]).map((name) => `mc-${name}`);
    if (span.obfuscated) classes.push("obfuscated");
    const element = node("span", classes.join(" "), span.text);
    if (span.color) element.style.color = span.color;
    if (span.shadowColor) element.style.textShadow = `.125em .125em ${span.shadowColor}`;
    parent.append(element);
  }
  return parent;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
