// A seeded search for the status under 32 kB that costs a function the most time, and the most memory.
import { collectGarbage, memories } from "../../scripts/lib/memory.mjs";
import { seededRandom } from "../../scripts/lib/random.mjs";

const MAX_BYTES = 32_000;
const STARTS = 60;
const STEPS = 120;
const GENES = 12;

const motdkit = await import("../../pkg/dist/node/index.js");
const { serverHtml } = await import("../../pkg/dist/node/element.js");
const { bannerPng, bannerSvg } = await import("../../pkg/dist/node/image.js");

const WRITERS = "toPlain toSpans toJson toMinecraft toMiniMessage toAnsi toProperties layout center lint".split(" ");
/** @type {Record<string, (text: string, reply: object) => unknown>} */
const FUNCTIONS = {
  parseStatus: (text) => motdkit.parseStatus(text),
  toHtml: (_, reply) => motdkit.toHtml(reply, { shadow: true }),
  ...Object.fromEntries(WRITERS.map((name) => [name, (_, reply) => motdkit[name](reply)])),
  simplify: (_, reply) => motdkit.Motd.parse(reply).simplify().parsed,
  serverHtml: (_, reply) => serverHtml(reply),
  bannerPng: (_, reply) => bannerPng(reply),
  bannerSvg: (_, reply) => bannerSvg(reply),
};

const TEXTS = ["", '"', "a ", "\n", "§ka§cb", "§1'§r'", "§l\n§r'", "§1\u200c§2\u200c", "§k漢§1ש", "Â§", "§z", "<b>"];
const TEMPLATES = ["%1$s", "%1$s%2$s", "%1$s'", "§1'%2$s", "%s", "%%"];
const STYLES = [
  {},
  { color: "#123456", shadow_color: -1, bold: true, italic: true, underlined: true, strikethrough: true },
  { obfuscated: true, font: `a:${"b".repeat(120)}` },
];
/** What is repeated to fill the rest of the 32 kB: within the description, or beside it. */
const FILLERS = [
  (fill, { leaf }) => ({ extra: fill(leaf) }),
  (fill, { leaf }) => ({ text: fill(leaf.text).join("") }),
  (fill, { nested }) => ({ extra: fill(nested) }),
  (fill, { nested, leaf }) => ({ extra: [fill(leaf.text).join(""), nested] }),
  (fill, { leaf }) => ({ translate: fill("%1$s").join(""), with: [leaf.text] }),
  (fill) => ({ extra: fill(1) }),
  (fill) => ({ extra: fill({ sprite: "a" }) }),
  (fill) => ({ beside: { players: { online: 1, max: 1, sample: fill({ name: "§1a§2b" }) } } }),
  (fill) => ({ beside: { modinfo: { type: "FML", modList: fill({ modid: "a" }) } } }),
  (fill) => ({ beside: { other: fill({}) } }),
];

/** @param {number[]} genes */
function replyOf(genes) {
  const choose = (items, at) => items[genes[at] % items.length];
  const leaf = { text: choose(TEXTS, 0).repeat(1 + (genes[1] % 40)), ...choose(STYLES, 2) };
  let nested = leaf;
  for (let level = genes[3] % 4; level > 0; level--) {
    const template = choose(TEMPLATES, 4 + level).repeat(1 + (genes[8] % 2 ** (genes[9] % 7)));
    nested = { translate: template, with: [nested, "'"] };
  }
  const withCount = (count) => {
    const { beside, ...content } = choose(FILLERS, 10)((item) => Array(count).fill(item), { leaf, nested });
    return { description: { ...(!content.translate && { text: "" }), ...content, ...choose(STYLES, 11) }, ...beside };
  };
  const [one, two] = [1, 2].map((count) => Buffer.byteLength(JSON.stringify(withCount(count))));
  return withCount(1 + Math.floor((MAX_BYTES - one) / Math.max(two - one, 1)));
}

/** A refusal has its cost too. */
function attempt(call, text, reply) {
  try {
    return call(text, reply);
  } catch (error) {
    if (error.code !== "limit") throw error;
  }
}

/** The best of three, because other work on the machine only ever adds. */
function milliseconds(call, text, reply) {
  const once = () => {
    const start = performance.now();
    attempt(call, text, reply);
    return performance.now() - start;
  };
  return Math.min(once(), once(), once());
}

/** The largest WebAssembly memory that the call leaves or gives up, and the result's share of the heap. */
function megabytes(call, text, reply) {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const held = [attempt(call, text, reply)];
  collectGarbage();
  const heap = process.memoryUsage().heapUsed - before;
  held.pop();
  return (Math.max(...memories.map(({ buffer }) => buffer.byteLength)) + heap) / 1e6;
}

/** For each function: random starts, then one change at a time to the costliest. */
export function worstStatuses() {
  const { below } = seededRandom(10);
  // One figure for all, because the functions share their memory, which does not shrink after a small call.
  let mb = 0;
  const rows = Object.entries(FUNCTIONS).map(([name, call]) => {
    let [worst, ms] = [[], 0];
    for (let step = 0; step < STARTS + STEPS; step++) {
      const genes =
        step < STARTS ? Array.from({ length: GENES }, () => below(10_000)) : worst.with(below(GENES), below(10_000));
      const text = JSON.stringify(replyOf(genes));
      const reply = JSON.parse(text);
      const cost = milliseconds(call, text, reply);
      // Collecting garbage is slow, and memory is never large where the time is small.
      if (cost > ms / 2) mb = Math.max(mb, megabytes(call, text, reply));
      if (cost > ms) [worst, ms] = [genes, cost];
    }
    const start = JSON.stringify(replyOf(worst)).slice(0, 70);
    return { function: name, ms: Number(ms.toFixed(1)), "the slowest starts with": start };
  });
  return { rows, megabytes: Number(mb.toFixed(1)) };
}
