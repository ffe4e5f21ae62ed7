// A seeded run of keys and clicks, after each of which the box, the source, the preview and the exports must agree.
import assert from "node:assert/strict";
import { layout, toSpans } from "motdkit";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { retry } from "./retry.mjs";

const WORDS = ["a", "Sky ", " ", "é", "<", "\\", '"', "&6", "&l", "R&D", "<red>", "$", "#", ";", "<max_players>"];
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
const LIST_WIDTH = 267;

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

const filled = (text) => text.replaceAll("<max_players>", "100");

/** What can be seen of each character but the spaces. */
function looksOf(pieces, plainColor) {
  return pieces.flatMap(({ text, color = plainColor, bold = false, italic = false }) =>
    Array.from(text.replace(/\s/g, ""), (character) => [character, color, bold, italic].join()),
  );
}

function listed(text, options) {
  return layout(text, { format: "auto", ...options }).lines.map(({ spans, width }) => [width, looksOf(spans)]);
}

async function assertAgreement(editor, plainColors) {
  const seen = await editor.read();
  const options = { format: seen.format, edition: seen.edition };
  assert.deepEqual(seen.faults, []);
  assert.doesNotMatch(seen.notice, /Can't/);

  const spans = toSpans(seen.source, options);
  const plain = spans.map(({ text }) => text).join("");
  const trimmed = (lines) => lines.map((line, index) => (seen.centered[index] ? line.trim() : line));
  assert.deepEqual(trimmed(plain.split("\n")), trimmed(seen.box));
  // A placeholder is one piece in the box, and a number in the preview.
  if (plain.includes("<max_players>")) {
    const letters = (text) => text.replace(/\s/g, "");
    const [shown, wanted] = [letters(seen.preview.join("")), letters(plain)];
    return assert.ok([wanted, filled(wanted)].some((text) => text.startsWith(shown)) || /<max_|100/.test(shown));
  }
  assert.deepEqual(looksOf(seen.boxCharacters.flat()), looksOf(spans, plainColors.box));

  const { lines, overflow } = layout(seen.source, options);
  assert.deepEqual(
    looksOf(seen.previewCharacters.flat()).map(withoutDecorations),
    lines.flatMap(({ spans }) => looksOf(spans, plainColors.preview)).map(withoutDecorations),
  );
  assert.equal(seen.warnings.includes("overflow"), overflow);
  assert.ok(!overflow || seen.gauges.includes("over") || seen.box.length > 2);

  if (seen.edition === "bedrock") {
    const name = toSpans(await editor.exportTo("bedrock"), { format: "auto", edition: "bedrock" });
    return assert.deepEqual(
      looksOf(name),
      looksOf(spans.map((span) => ({ ...span, text: span.text.replaceAll(";", ",") }))),
    );
  }
  for (const [index, line] of plain.split("\n").slice(0, 2).entries()) {
    const widthOf = (text) => layout(text, { ...options, width: 1e6 }).lines[index]?.width ?? 0;
    // All of its ink is on the list, so it ends right of the middle.
    if (seen.centered[index] && line.trim())
      assert.ok(widthOf(seen.source) >= LIST_WIDTH / 2, "the line is not centred");
  }
  for (const destination of ["paper", "velocity", "minimotd"]) {
    const output = await editor.exportTo(destination);
    const blank = ([, looks]) => looks.length > 0;
    assert.deepEqual(
      listed(output, { ampersand: false }).filter(blank),
      listed(seen.source, options).filter(blank),
      output,
    );
  }
}

const withoutDecorations = (look) => look.replace(/,\w+,\w+$/, "");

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
