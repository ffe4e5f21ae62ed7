// Each export is pasted into its sample file, read by somebody else's parser, and must draw as the MOTD does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { center, findMotd, Motd, toConfig, toMinecraft, toPlain, toSpans } from "motdkit";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { assertFails, readCases } from "./support/helpers.mjs";
import { PROGRAMS } from "./support/programs.mjs";

const path = corpusPath("motds.jsonl");
const AWKWARD = [
  "  §6Café 🔥 \"R&D\" 'x' `y`\n§l5$ $HOME ${HOME} $$ # not a comment",
  '"quoted"',
  "§#ff8800C:\\new\\u0041 \\\\ <red> \\<b> &6 %s a: b = c; d \\",
  "#1 \t- [x] {y} *z !t |\u2028\ufeff \u00a0",
  "",
];

/** Each character with what codes can say of its style. Blank space at the end draws nothing. */
function looks(spans) {
  const all = spans.flatMap(({ text, color, bold, italic, underlined, strikethrough, obfuscated }) => {
    const style = [color, bold, italic, underlined, strikethrough, obfuscated].join();
    return [...text].map((character) => (character === "\n" ? character : `${character} ${style}`));
  });
  while (/^[\n\t ]/.test(all.at(-1) ?? "")) all.pop();
  return all;
}

/** The MOTD as a server of that kind can show it, worked out without `toConfig`. */
function preview(motd, { edition, hasHex }) {
  const spans = motd.toSpans();
  const codes = { edition, ampersand: false };
  if (edition === "bedrock") {
    const asOneName = (span) => ({ ...span, text: span.text.replaceAll("\n", " ").replaceAll(";", ",") });
    return (motd.edition === edition ? spans : toSpans(JSON.parse(JSON.stringify(motd.toJson())), codes)).map(
      asOneName,
    );
  }
  return hasHex ? spans : toSpans(toMinecraft(motd.toJson(), codes), codes);
}

async function check(motd) {
  for (const program of PROGRAMS.filter(({ only = motd.edition }) => only === motd.edition)) {
    const lines = motd.toConfig(program.kind);
    const expected = looks(preview(motd, program));
    assert.deepEqual(looks(await program.show(lines)), expected, `${program.name} shows ${lines}`);
    // PocketMine's line alone has nothing to tell it from Java's.
    const options = { format: "auto", ...(program.kind === "pocketmine" && { edition: "bedrock" }) };
    assert.deepEqual(looks(toSpans(lines, options)), expected, `we read ${lines}`);
  }
}

test("each export of the cases, and of text that needs quoting, draws as its preview", async () => {
  for (const { input, options } of readCases("text")) await check(Motd.parse(input, options));
  for (const text of AWKWARD) {
    for (const edition of ["java", "bedrock"]) await check(Motd.parse(text, { edition, ampersand: false }));
  }
});

test("so does each export of every real description", { skip: !path && "MOTD_CORPUS is not set" }, async () => {
  const corpus = readJsonLines(path);
  assert.ok(corpus.length > 0);
  for (const { description, edition } of corpus) await check(Motd.parse({ description }, { edition }));
});

test("MiniMessage keeps its tags on the way to a program that takes them, centred or not", () => {
  const source = "<gradient:gold:red>Blue Lagoon</gradient>\n<gray><online_players> on";
  const options = { format: "minimessage" };
  assert.equal(toConfig(source, "velocity", options), `motd = ${JSON.stringify(source)}`);
  const lines = 'line1="<gradient:gold:red>Blue Lagoon</gradient>"\nline2="<gray><online_players> on"';
  assert.equal(Motd.parse(source, options).toConfig("minimotd"), lines);
  assert.equal(toConfig(Buffer.from(lines), "minimotd", { format: "auto" }), lines);

  const centred = center(source, options).toConfig("minimotd");
  assert.match(centred, /<gradient:gold:red>Blue Lagoon<\/gradient>.*\n.*<gray><online_players> on/);
  const typical = center(source.replace("<online_players>", "10"), options).toPlain();
  assert.equal(toPlain(centred.replace("<online_players>", "10"), { format: "auto" }), typical);
});

test("findMotd names a line's kind as toConfig does", () => {
  for (const kind of ["properties", "bedrock-properties", "velocity", "bungeecord", "minimotd", "compose", "env"]) {
    assert.equal(findMotd(toConfig("§6Hi", kind)).kind, kind);
  }
  assert.equal(findMotd(`${toConfig("§6Hi", "pocketmine")}\nauto-save=on`).kind, "pocketmine");
});

test("codes can be spelt with &, and a kind must be one of the eight", () => {
  assert.equal(toMinecraft("§6A §#ff8800B", { codePrefix: "&", hexOutput: "hash" }), "&6A &#ff8800B");
  for (const kind of ["docker", "", undefined, 1]) assertFails(() => toConfig("Hi", kind), "option", /minimotd/);
});
