import assert from "node:assert/strict";
import { Motd, toHtml, toJson, toMinecraft, toMiniMessage, toPlain, toProperties, toSpans } from "motdkit";
import * as lite from "motdkit/lite";
import { parseFragment } from "parse5";

const HEX = "#[0-9a-f]{6}";
const ALLOWED = {
  class: { separator: " ", item: /^(obfuscated|mc-[a-z-]+)$/ },
  style: {
    separator: ";",
    item: new RegExp(
      `^(color:${HEX}|font-weight:bold|font-style:italic|text-decoration:[a-z -]+|text-shadow:.125em .125em ${HEX}([0-9a-f]{2})?)$`,
    ),
  },
};

function textOf(node, maySpan) {
  if (node.nodeName === "#text") return node.value;
  if (node.nodeName === "br" && node.attrs.length === 0) return "\n";
  assert.ok(maySpan && node.nodeName === "span", `unexpected ${node.nodeName}`);
  for (const { name, value } of node.attrs) {
    assert.ok(Object.hasOwn(ALLOWED, name), name);
    for (const item of value.split(ALLOWED[name].separator)) assert.match(item, ALLOWED[name].item);
  }
  return node.childNodes.map((child) => textOf(child, false)).join("");
}

/** The text of our HTML as a browser's parser reads it. Fails on any markup that is not ours. */
export function textOfHtml(html) {
  const [root, ...others] = parseFragment(html).childNodes;
  assert.equal(others.length, 0);
  assert.deepEqual(root.attrs, [
    { name: "class", value: "motd" },
    { name: "style", value: "white-space:pre-wrap" },
  ]);
  return root.childNodes.map((child) => textOf(child, true)).join("");
}

/** The spans, cut at line feeds. Their style draws nothing, and `§` text may reset it. */
function drawn(spans) {
  const pieces = spans.flatMap((span) =>
    span.text.split(/(\n)/).map((text) => (text === "\n" ? text : { ...span, text })),
  );
  return pieces.filter((piece) => piece.text !== "");
}

/** What must hold for every description. */
export function checkInvariants(input, options) {
  const { edition } = options;
  const spans = toSpans(input, options);
  const motd = Motd.parse(input, options);
  const simple = motd.simplify();
  assert.deepEqual(lite.toSpans(input, options), spans);
  assert.deepEqual(simple.toSpans(), spans);
  assert.deepEqual(simple.simplify().parsed, simple.parsed);
  assert.deepEqual(toSpans(toJson(input, options), { edition }), spans);
  assert.deepEqual(toSpans(toMiniMessage(input, options), { edition, format: "minimessage" }), spans);

  if (spans.every((span) => !span.font && !span.shadowColor)) {
    const bungee = { ...options, hexOutput: "bungee" };
    assert.deepEqual(drawn(toSpans(toMinecraft(input, bungee), { edition })), drawn(spans));
    assert.deepEqual(drawn(toSpans(toProperties(input, bungee), { edition, format: "properties" })), drawn(spans));
  }

  const plain = toPlain(input, options);
  assert.equal(plain, spans.map((span) => span.text).join(""));
  assert.doesNotMatch(plain.replace(/[\n\t]/g, ""), /[\p{Cc}§]/u);
  for (const look of [{}, { classes: true, shadow: true }]) {
    const html = toHtml(input, { ...options, ...look });
    assert.equal(textOfHtml(html), plain);
    assert.equal(motd.toHtml(look), html);
    assert.equal(lite.toHtml(input, { ...options, ...look }), html);
  }
}
