// Where the document's characters lie in the text that its source draws, which has padding and lacks a waiting §.
import type { Node } from "prosemirror-model";
import type { Stretch } from "./spans.js";

/** A code point or an atom, or with no width the start of a line. */
export interface Place extends Stretch {
  from: number;
  to: number;
  node?: Node;
}

const indentOf = (text: string) => text.search(/[^ ]|$/);

export function placesOf(doc: Node, plain: string): Place[] {
  const places: Place[] = [];
  let start = 0;
  doc.forEach((line, lineStart, index) => {
    if (index > 0) start = plain.indexOf("\n", start) + 1;
    if (line.attrs.centered) start += Math.max(0, indentOf(plain.slice(start)) - indentOf(line.textContent));
    let from = lineStart + 1;
    places.push({ from, to: from, start, end: start });
    for (const node of line.children) {
      for (const text of node.text ?? [String(node.attrs.text)]) {
        const to = from + (node.isText ? text.length : 1);
        const end = plain.startsWith(text, start) ? start + text.length : start;
        places.push({ from, to, start, end, node });
        [from, start] = [to, end];
      }
    }
  });
  return places;
}

export function offsetAt(places: Place[], position: number): number {
  return (places.findLast(({ to }) => to <= position) ?? places[0])?.end ?? 0;
}

export function positionAt(places: Place[], offset: number): number {
  return (places.find(({ end }) => end >= offset) ?? places.at(-1))?.to ?? 0;
}
