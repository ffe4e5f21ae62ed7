import { test } from "node:test";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { checkInvariants } from "./support/invariants.mjs";

const { chance, pick, several } = seededRandom(2026);
const PIECES = [
  ..."a ,\n,\t,\r,\0,\u009b,é,漢,🔥,\ud83d,\udd25,\ufeff,§,§c,§7,§g,§l,§o,§n,§m,§k,§r,§#ff8800,§x§1§2§3§4§5§6,&,&6,%s,\\".split(
    ",",
  ),
  ...["<img src=x onerror=alert(1)>", "</span>", "<!--", "&amp;", '"', "'", "long enough for the encoder ".repeat(4)],
];
const FIELDS = {
  color: ["red", "gray", "#ffaa00", "#12f", "reset", 'red" onclick="x', "#fff;background:url(x)"],
  bold: [true, false, "true", 0],
  underlined: [true, false],
  obfuscated: [true, null],
  font: ["alt", '"><b>'],
  shadow_color: [-77, 0, [1, 0, 0.5, 1]],
};

const text = () => several(0, 8, () => pick(PIECES)).join("");

function component(depth) {
  if (depth === 0) return chance(0.9) ? text() : pick([null, 7, true]);
  const children = () => several(0, 3, () => component(depth - 1));
  if (chance(0.1)) return children();
  const fields = Object.entries(FIELDS).filter(() => chance(0.15));
  const content = chance(0.8) ? { text: text() } : { translate: text(), with: children() };
  return { ...content, ...Object.fromEntries(fields.map(([key, values]) => [key, pick(values)])), extra: children() };
}

for (const [kind, make] of Object.entries({ strings: text, components: () => component(2) })) {
  test(`random ${kind} read back from every output, and stay text in HTML`, () => {
    for (let count = 0; count < 1000; count++) checkInvariants(make(), { edition: chance(0.25) ? "bedrock" : "java" });
  });
}
