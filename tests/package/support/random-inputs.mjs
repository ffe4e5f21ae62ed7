// Seeded inputs that are dense in whatever the readers treat specially.
import { seededRandom } from "../../../scripts/lib/random.mjs";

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

const ICON = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAEAAAABA";
const ODD_VALUES = [null, true, "true", 0, -1, 20, 1.5, 2 ** 31, " 7", "", "x", [], {}, [1, -1, 0, 171]];
const JSON_PIECES = [
  ...'{}[]":,\\ \n0-.e',
  ...String.raw`\u \ud83d \udd25 \u00a7 \/ null 1.0 1e2 -0 01 1e999 "text":"twice", "text":null, "color":"blue",`.split(
    " ",
  ),
];

export function randomInputs(seed) {
  const { below, chance, pick, several } = seededRandom(seed);
  const text = () => several(0, 8, () => pick(PIECES)).join("");

  function component(depth) {
    if (depth === 0) return chance(0.9) ? text() : pick([null, 7, true]);
    const children = () => several(0, 3, () => component(depth - 1));
    if (chance(0.1)) return children();
    const fields = Object.entries(FIELDS).filter(() => chance(0.15));
    const content = chance(0.8) ? { text: text() } : { translate: text(), with: children() };
    return { ...content, ...Object.fromEntries(fields.map(([key, values]) => [key, pick(values)])), extra: children() };
  }

  const odd = (usual) => (chance(0.8) ? usual : pick(ODD_VALUES));
  const icon = () =>
    ICON.slice(0, chance(0.9) ? undefined : -below(9)) +
    several(0, 14, () => pick("AZaz09+/Q/Q/Q/Q/Q/Q/Q/=\n-é")).join("") +
    pick(["", "", "=", "=="]);

  function reply() {
    const id = pick(["00000000-0000-4000-8000-00000000000A", "0123456789abcdef0123456789abcdef", "0123-"]);
    const fields = {
      description: component(2),
      version: odd({ name: odd(text()), protocol: odd(773) }),
      players: odd({
        online: odd(1),
        max: odd(20),
        sample: odd(several(0, 2, () => odd({ name: odd(text()), id: odd(id) }))),
      }),
      favicon: odd(icon()),
      isModded: odd(false),
      modinfo: odd({ modList: odd([odd({ modid: odd("jei"), version: odd("4") })]) }),
      forgeData: pick([null, null, { d: text() }, { channels: [{ res: odd("a:b"), required: odd(true) }] }]),
    };
    return Object.fromEntries(Object.entries(fields).filter(() => chance(0.85)));
  }

  /** JSON text with a few pieces put in or taken out, most often where a value starts. */
  function damaged(json) {
    let changed = json;
    for (let count = 1 + below(2); count > 0; count--) {
      const from = below(changed.length);
      const at = chance(0.5) ? from : changed.indexOf(pick("{:,"), from) + 1;
      changed = changed.slice(0, at) + pick(JSON_PIECES) + changed.slice(at + pick([0, 0, 1]));
    }
    return changed;
  }

  return { chance, text, component, reply, damaged };
}
