// What the elements draw, as plain data: a browser makes nodes of it, and a server makes HTML.

export interface Tree {
  tag: string;
  /** An attribute that is `undefined` is left out. */
  attributes: Record<string, string | undefined>;
  children: Child[];
}

export type Child = Tree | string;

const SVG_TAGS = ["svg", "path", "title"];

export function tree(tag: string, attributes: Tree["attributes"], children: Child[] = []): Tree {
  return { tag, attributes, children };
}

/** Builds nodes, never markup: text stays text, and no Content-Security-Policy or Trusted Types rule objects. */
export function toNode({ tag, attributes, children }: Tree): Element {
  const element = SVG_TAGS.includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (name === "style") element.style.cssText = value;
    else element.setAttribute(name, value);
  }
  for (const child of children) element.append(typeof child === "string" ? child : toNode(child));
  return element;
}

/** A parser would turn a carriage return into a line feed. */
function escaped(text: string): string {
  return text.replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function startTag(tag: string, attributes: Tree["attributes"]): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${escaped(value)}"`,
  );
  return `<${tag}${written.join("")}>`;
}

export function toMarkup(child: Child): string {
  if (typeof child === "string") return escaped(child);
  const { tag, attributes, children } = child;
  const start = startTag(tag, attributes);
  return tag === "img" ? start : `${start}${children.map(toMarkup).join("")}</${tag}>`;
}
