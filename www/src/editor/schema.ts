// The document in ProseMirror's terms. src/editor/model.rs holds the same, with the rules for reading and writing it.
import { MinecraftColor } from "motdkit";
import { type Mark, type MarkSpec, type Node, Schema } from "prosemirror-model";
import type { Marks, MotdDocument, Run } from "#editor";

export const DECORATIONS = ["bold", "italic", "underlined", "strikethrough", "obfuscated"] as const;
export type Decoration = (typeof DECORATIONS)[number];

const NAMED_COLORS = new Map<string, string>(MinecraftColor.all().map(({ name, hex }) => [name, hex]));

/** A browser may copy an element as it edits, and the copy must still tell what it stands for. */
function described(name: string, fields: string[], look: (attrs: Mark["attrs"]) => object = () => ({})) {
  const attribute = `data-${name}`;
  return {
    attrs: Object.fromEntries(fields.map((field) => [field, {}])),
    attributesOf: (attrs: Mark["attrs"]) => ({ [attribute]: JSON.stringify(attrs), ...look(attrs) }),
    parseDOM: [
      { tag: `[${attribute}]`, getAttrs: (element: HTMLElement) => JSON.parse(element.getAttribute(attribute) ?? "") },
    ],
  };
}

function mark(...description: Parameters<typeof described>): MarkSpec {
  const { attributesOf, ...spec } = described(...description);
  return { ...spec, toDOM: ({ attrs }) => ["span", attributesOf(attrs)] };
}

const { attributesOf: atomAttributes, ...atom } = described("atom", ["tag", "text"], () => ({ class: "atom" }));
const decorations = Object.fromEntries(
  DECORATIONS.map((name) => [name, mark(name, [], () => ({ class: `mc-${name}` }))]),
);

export const schema = new Schema({
  nodes: {
    doc: { content: "line+" },
    line: {
      content: "inline*",
      attrs: { centered: { default: false } },
      toDOM: ({ attrs }) => ["p", attrs.centered ? { class: "centered" } : {}, 0],
      parseDOM: [{ tag: "p", getAttrs: ({ classList }) => ({ centered: classList.contains("centered") }) }],
    },
    text: { group: "inline" },
    atom: {
      ...atom,
      group: "inline",
      inline: true,
      toDOM: ({ attrs }) => ["span", atomAttributes(attrs), attrs.text],
      leafText: ({ attrs }) => attrs.text,
    },
  },
  marks: {
    paint: mark("paint", ["tag", "group"]),
    color: mark("color", ["value"], ({ value }) => ({ style: `color: ${NAMED_COLORS.get(value) ?? value}` })),
    shadow: mark("shadow", ["value"]),
    font: mark("font", ["value"]),
    ...(decorations as Record<Decoration, MarkSpec>),
  },
});

const VALUES = ["color", "shadow", "font"] as const;

export function toMarks(marks: Marks): Mark[] {
  return [
    ...(marks.paint ? [schema.mark("paint", marks.paint)] : []),
    ...VALUES.flatMap((name) => (marks[name] ? [schema.mark(name, { value: marks[name] })] : [])),
    ...marks.decorations.map((name) => schema.mark(name)),
  ];
}

export function fromMarks(marks: readonly Mark[]): Marks {
  const attrsOf = (name: keyof typeof schema.marks) => marks.find(({ type }) => type.name === name)?.attrs;
  return {
    paint: attrsOf("paint") as Marks["paint"],
    ...Object.fromEntries(VALUES.map((name) => [name, attrsOf(name)?.value])),
    decorations: DECORATIONS.filter(attrsOf),
  };
}

export function toInline({ text, atom: tag, marks }: Run): Node {
  return tag === undefined ? schema.text(text, toMarks(marks)) : schema.node("atom", { tag, text }, [], toMarks(marks));
}

export function toDoc({ lines }: MotdDocument): Node {
  const toLine = ({ centered, runs }: (typeof lines)[number]) => schema.node("line", { centered }, runs.map(toInline));
  return schema.node("doc", null, lines.map(toLine));
}

export function fromDoc(doc: Node): MotdDocument {
  const toRun = ({ text, attrs, marks }: Node): Run => ({
    text: text ?? attrs.text,
    atom: attrs.tag,
    marks: fromMarks(marks),
  });
  return {
    lines: doc.children.map(({ attrs, children }) => ({ centered: attrs.centered, runs: children.map(toRun) })),
  };
}

export const EMPTY_DOC = toDoc({ lines: [{ centered: false, runs: [] }] });
