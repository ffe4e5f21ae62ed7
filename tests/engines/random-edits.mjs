// A seeded run of keys and clicks, after each of which the box, the source, the preview and the exports must agree.
import assert from "node:assert/strict";
import { center, detectFormat, layout, toPlain, toSpans } from "motdkit";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { retry } from "./retry.mjs";

const PLACEHOLDER = "<max_players>";
const WORDS = ["a", "Sky ", " ", "é", "<", "\\", '"', "&6", "&l", "R&D", "<red>", "$", "#", ";", PLACEHOLDER];
const MOVES = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End"];
const TOOLS = ["#bold", "#italic", "#clear-style", "#undo", "#redo"];
const JAVA_TOOLS = ["#underlined", "#align-left", "#align-center", "#apply-custom"];
const SOURCES = [
  "&6Gold &lrush",
  "§aone\n§otwo",
  '["a",{"text":"b","bold":true}]',
  "motd=one\\ntwo",
  "<rainbow>Hi there",
];

/** Each is a name for the log, and what to do. */
function editsOf(page, editor, { pick, below }, { edition, box }) {
  const typing = (text) => [`type ${text}`, () => page.type(text)];
  const key = (chord) => [chord, () => page.press(chord)];
  const click = (selector) => [selector, () => page.click(selector)];
  const [source, gradient] = [pick(SOURCES), 1 + below(6)];
  return [
    ...[0, 1, 2].map(() => typing(pick(WORDS))),
    key(pick(MOVES)),
    key(`Shift+${pick(MOVES)}`),
    key(pick(["Backspace", "Delete"])),
    key(pick(["Control+a", "Control+z", box.length < 2 ? "Enter" : "Backspace"])),
    click(pick(TOOLS)),
    click(`#palette > :nth-child(${1 + below(edition === "java" ? 16 : 28)})`),
    ...(edition === "java"
      ? [click(pick(JAVA_TOOLS)), [`gradient ${gradient}`, () => editor.pickGradient(gradient)]]
      : [click("[name=edition][value=java]")]),
    pick([click("[name=edition][value=bedrock]"), [`source ${source}`, () => editor.set("#source", source)]]),
  ];
}

/** What can be seen of each character but the spaces. */
function looksOf(pieces, plainColor) {
  return pieces.flatMap(({ text, color = plainColor, bold = false, italic = false }) =>
    Array.from(text.replace(/\s/g, ""), (character) => ({ character, color, bold, italic })),
  );
}

/** The width and the looks of each line that shows anything. */
function listed(text, options) {
  const lines = layout(text, options).lines.map(({ spans, width }) => ({ width, looks: looksOf(spans) }));
  return lines.filter(({ looks }) => looks.length > 0);
}

function assertBox(seen, options, plainColor) {
  const trimmed = (lines) => lines.map((line, index) => (seen.centered[index] ? line.trim() : line));
  const lines = toPlain(seen.source, options).split("\n");
  assert.deepEqual(trimmed(seen.box), trimmed(lines));
  // A placeholder is one piece, in one colour.
  if (!seen.source.includes(PLACEHOLDER)) {
    assert.deepEqual(looksOf(seen.boxCharacters.flat()), looksOf(toSpans(seen.source, options), plainColor));
  }
  if (seen.edition === "bedrock") return;
  const centered = center(seen.source, options).toPlain().split("\n");
  for (const index of [0, 1]) if (seen.centered[index]) assert.equal(lines[index], centered[index]);
}

function assertPreview(seen, options, plainColor) {
  const hasEscapes = options.format === "minimessage";
  const fill = (found) => (found === PLACEHOLDER && seen.edition === "java" ? "100" : found);
  const drawn = seen.source.replace(new RegExp(hasEscapes ? `\\\\.|${PLACEHOLDER}` : PLACEHOLDER, "g"), fill);
  const { lines, overflow } = layout(drawn, options);
  // The element draws bold and italic in ways of its own.
  const colorsOf = (pieces) => looksOf(pieces, plainColor).map(({ character, color }) => character + color);
  assert.deepEqual(colorsOf(seen.previewCharacters.flat()), colorsOf(lines.flatMap(({ spans }) => spans)));
  if (overflow) assert.ok(seen.warnings.includes("overflow") && (seen.gauges.includes("over") || seen.box.length > 2));
}

async function assertExports(editor, seen, options) {
  if (seen.edition === "bedrock") {
    const name = toSpans(await editor.exportTo("bedrock"), { format: "auto", edition: "bedrock" });
    return assert.deepEqual(looksOf(name), looksOf(toSpans(seen.source.replaceAll(";", ","), options)));
  }
  for (const destination of ["paper", "velocity", "minimotd"]) {
    const output = await editor.exportTo(destination);
    assert.deepEqual(listed(output, { format: "auto", ampersand: false }), listed(seen.source, options), output);
  }
}

async function assertAgreement(editor, plainColors) {
  const seen = await editor.read();
  const options = { format: seen.format === "auto" ? detectFormat(seen.source) : seen.format, edition: seen.edition };
  assert.deepEqual(seen.faults, []);
  assert.doesNotMatch(seen.notice, /Can't/);
  assertBox(seen, options, plainColors.box);
  assertPreview(seen, options, plainColors.preview);
  await assertExports(editor, seen, options);
}

export async function runRandomEdits(page, editor, { seed, steps }) {
  const random = seededRandom(seed);
  await editor.startAfresh("x");
  const first = await editor.read();
  const plainColors = { box: first.boxCharacters[0][0].color, preview: first.previewCharacters[0][0].color };
  await editor.open();
  await page.click("#visual");
  const log = [];
  try {
    for (let step = 0; step < steps; step++) {
      const [name, edit] = random.pick(editsOf(page, editor, random, await editor.read()));
      log.push(name);
      await edit();
      await retry(() => assertAgreement(editor, plainColors));
      await page.evaluate(() => document.querySelector("#visual").focus());
    }
    const { source, centered, leftOut } = await editor.read();
    await editor.reload();
    if (!leftOut) await editor.shows({ source, centered });
  } catch (error) {
    throw new Error(`Seed ${seed}, after: ${log.join(" | ")}\nSource: ${(await editor.read()).source}`, {
      cause: error,
    });
  }
}
