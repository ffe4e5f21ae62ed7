// The editor's tools, which need no browser.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { layout } from "motdkit";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { root } from "../../scripts/lib/shell.mjs";

const [bundle] = buildSync({
  stdin: {
    contents: 'export * from "./edits.ts"; export * from "./source.ts";',
    resolveDir: join(root, "www", "src", "editor"),
  },
  alias: { motdkit: import.meta.resolve("motdkit") },
  external: ["file:*"],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const { Source, alignCenter, alignLeft, clearStyle, paint, replaceText, toggleDecoration } = await import(
  `data:text/javascript,${encodeURIComponent(bundle.text)}`
);

const read = (text, edition = "java") => new Source({ text, edition, format: "auto", name: "", icon: "" });
const find = (text, part) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });

function edited(text, word, tool, argument) {
  const source = read(text);
  return tool(source, find(source.plain, word), argument).text;
}

test("a colour changes the selection alone, in the spelling of the source", () => {
  assert.equal(edited("§aone two three", "two", paint, "red"), "§aone §ctwo§a three");
  assert.equal(edited("&aone two three", "two", paint, "red"), "&aone &ctwo&a three");
  assert.equal(edited("<green>one two three", "two", paint, "red"), "<green>one <red>two</red> three");
  assert.equal(edited("pvp=true\nmotd=one two\nport=1", "two", paint, "red"), "pvp=true\nmotd=one \\u00A7ctwo\nport=1");
  assert.deepEqual(JSON.parse(edited('{"text":"one two"}', "two", paint, "red")).extra.at(-1), {
    text: "two",
    color: "red",
  });
});

test("MiniMessage tags are replaced and removed, not piled up", () => {
  assert.equal(edited("a <red>b</red> c", "b", paint, "blue"), "a <blue>b</blue> c");
  assert.equal(edited("a <bold><red>b</red></bold>", "b", toggleDecoration, "bold"), "a <red>b</red>");
  assert.equal(edited("<rainbow>ab</rainbow> <bold><red>c</red></bold>", "c", clearStyle), "<rainbow>ab</rainbow> c");
  assert.equal(
    edited("<gold>a</gold> <aqua>b</aqua>", "a b", paint, "gradient:red:blue"),
    "<gradient:red:blue>a b</gradient>",
  );
});

test("a gradient tag outlives styling, typing and centring", () => {
  const text = "<gradient:red:blue>one two</gradient>\n<gray>three ";
  assert.equal(edited(text, "two", toggleDecoration, "bold"), text.replace("two", "<bold>two</bold>"));
  assert.equal(edited(text, "two", replaceText, "twenty"), text.replace("two", "twenty"));
  assert.equal(edited(text, "two", replaceText, "<b>"), text.replace("two", "\\<b>"));
  assert.equal(edited(text, "o\nt", replaceText, ""), "<gradient:red:blue>one tw</gradient><gray>hree ");
  const centered = alignCenter(read(text)).text;
  assert.match(centered, /^ +(<b> +<\/b>)?<gradient:red:blue>one two<\/gradient>\n +(<b> +<\/b>)?<gray>three$/);
  assert.equal(alignCenter(read(centered)).text, centered);
  assert.equal(alignLeft(read(centered)).text, text.trimEnd());
});

test("a gradient has the package's colours in any format, one for each code point", () => {
  const { spans } = read(edited("§lab🔥de", "ab🔥de", paint, "gradient:#ff0000:#0000ff"));
  assert.deepEqual(
    spans.map(({ color }) => color),
    ["#ff0000", "#bf0040", "#800080", "#4000bf", "#0000ff"],
  );
  assert.ok(spans.every(({ bold }) => bold));
});

test("a tag goes when its text is deleted, and a space at the end stays", () => {
  assert.equal(edited("<rainbow>ab</rainbow><b><red>c</red></b>", "c", replaceText, ""), "<rainbow>ab</rainbow>");
  assert.equal(edited("motd=one two ", "one", paint, "red"), "motd=\\u00A7cone\\u00A7r two ");
});

test("typed text that looks like markup stays text", () => {
  for (const text of ["one", "&aone", "<red>one", '{"text":"one"}', "motd=one"]) {
    for (const typed of [" &6", "<blue>", '"\\', "\n"]) {
      const result = new Source(replaceText(read(text), { start: 1, end: 1 }, typed));
      assert.deepEqual([result.plain, result.format], [`o${typed}ne`, read(text).format], text);
    }
  }
});

test("a selection in the source that cuts a code or a tag is the text inside it", () => {
  for (const [text, selected] of [
    ["§aone §ctwo§a!", "ctwo§"],
    ["<green>one <red>two</red>!", "ed>two</r"],
    ['[{"text":"one "},{"text":"two","bold":true},"!"]', 'xt":"two","bo'],
    ["motd=one \\u00A7ctwo\\u00A7a!", "A7ctwo\\u0"],
  ]) {
    assert.deepEqual(read(text).drawnBy(find(text, selected)), { start: 4, end: 7 }, text);
  }
});

test("the entry of server.properties is found as it was typed", () => {
  const file = "#motd=no\nmotd=old\nmotd.extra=no\nmotd = &6one\\\n  two\nrcon.password=made-up";
  assert.equal(read(file).propertiesEntry(), "motd = &6one\\\n  two");
});

test("any run of tools leaves the text, and the style outside the selection, as they were", () => {
  const { below } = seededRandom(1);
  const characters = ({ spans }) =>
    spans.flatMap(({ text, colorName, ...style }) => [...text].map((at) => ({ at, ...style })));
  const visible = (list) => list.filter(({ at }) => at.trim());
  const starts = [
    "§6Gold §lrush\n§7R&D <3",
    "&6Gold &lrush",
    "<rainbow>Gold</rainbow> <b>rush\n<gray>\\<3",
    '["Gold ",{"text":"rush","bold":true}]',
    "motd=Gold rush",
  ];
  for (const edition of ["java", "bedrock"]) {
    for (const text of starts) {
      let source = read(text, edition);
      for (let step = 0; step < 40; step++) {
        const start = below(source.plain.length);
        const end = start + 1 + below(source.plain.length - start);
        const [tool, argument] = [
          [paint, "red"],
          [paint, "rainbow"],
          [toggleDecoration, "bold"],
          [toggleDecoration, "italic"],
          [clearStyle],
        ][below(5)];
        const next = new Source(tool(source, { start, end }, argument));
        const outside = (all) => visible(characters(all).filter((_, index) => index < start || index >= end));
        assert.equal(next.plain, source.plain);
        assert.deepEqual(outside(next), outside(source));
        const inside = visible(characters(next).slice(start, end));
        if (argument === "red")
          assert.ok(
            inside.every(({ color }) => color === "#ff5555"),
            next.draft.text,
          );
        source = next;
      }
    }
  }
});

test("centring puts each line in the middle, in every format", () => {
  for (const text of ["§6one\ntwo", "<b>one\ntwo", '{"text":"one\\ntwo"}', "motd=one\\ntwo"]) {
    const before = layout(text, { format: "auto" });
    const after = layout(alignCenter(read(text)).text, { format: "auto" });
    for (const [index, { width }] of before.lines.entries()) {
      assert.ok(Math.abs(after.lines[index].width - width / 2 - 267 / 2) <= 1, text);
    }
  }
});
