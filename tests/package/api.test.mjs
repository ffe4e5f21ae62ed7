import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as motdkit from "motdkit";
import * as lite from "motdkit/lite";
import { assertFails } from "./support/helpers.mjs";

const {
  advances,
  center,
  decodeText,
  detectFormat,
  Formatting,
  layout,
  lint,
  MinecraftColor,
  Motd,
  toPlain,
  toSpans,
  WebColor,
} = motdkit;

test("every kind of input is taken", () => {
  const bare = Object.assign(Object.create(null), { text: "é" });
  const foreign = runInNewContext("[{ text: 'é' }, new Uint8Array([0xe9])]");
  for (const input of ["é", { text: "é" }, ["é"], bare, ...foreign, Buffer.from("é\r\n"), Motd.parse("é")]) {
    assert.equal(toPlain(input), "é");
  }
  for (const nothing of [null, undefined, "", new Uint8Array()]) assert.deepEqual(toSpans(nothing), []);
});

test("a reply, a status and its motd draw their description, as the game does", () => {
  for (const description of ["&6a §#ff8800b §cc", { text: "&6a §#ff8800b ", extra: ["§cc"] }]) {
    const reply = { description, players: { online: 1, max: 2 } };
    const status = motdkit.parseStatus(reply);
    for (const input of [reply, status, status.motd]) {
      for (const { toHtml } of [motdkit, lite]) assert.equal(toHtml(input), status.motd.html);
      assert.equal(toPlain(input, { format: "json" }), "&6a ff8800b c");
      assert.equal(Motd.parse(input).toMinecraft(), "&6a ff8800b §cc");
      assert.equal(toPlain(input, { ampersand: true, hex: true }), "a b c");
      assert.deepEqual(lint(Motd.parse(input)), lint(input));
      assert.equal(layout(input).lines.length, 1);
    }
  }
  assert.equal(toPlain({ text: "a", description: "b" }), "a");
  assertFails(() => toPlain({ description: "a" }, "bedrock"), "option");
});

test("a Bedrock status and its motd are read for Bedrock", () => {
  const [raw, edition] = ["§l§gHi", "bedrock"];
  const status = { edition, via: "raknet", motd: { raw, plain: "Hi", html: motdkit.toHtml(raw, { edition }) } };
  for (const input of [status, status.motd]) {
    for (const { toHtml } of [motdkit, lite]) assert.equal(toHtml(input), status.motd.html);
    assert.equal(Motd.parse(input).edition, edition);
  }
  assert.deepEqual(motdkit.parseStatus(status).motd, status.motd);
});

test("a text that skips the wasm gives what the wasm would", () => {
  for (let unit = 0; unit <= 0xffff; unit += unit < 0x300 ? 1 : 31) {
    const text = `a${String.fromCharCode(unit)}6b`;
    // A field that means nothing is enough to send a text through the wasm.
    for (const output of [motdkit.toHtml, toPlain, toSpans, (input) => Motd.parse(input).parsed]) {
      for (const input of [{ text }, { extra: [{ text }], text: "" }, { extra: [text], text: "a" }]) {
        assert.deepEqual(output(input), output({ ...input, other: 1 }));
      }
    }
  }
});

test("a lone surrogate becomes U+FFFD, and raw keeps it", () => {
  const motd = Motd.parse("a\ud83d");
  assert.deepEqual([motd.toPlain(), motd.raw], ["a\ufffd", "a\ud83d"]);
});

test("a named colour has its name in a span, and a hex one has none", () => {
  assert.deepEqual(toSpans("§4A§#AA0000B"), [
    { text: "A", color: "#aa0000", colorName: "dark_red" },
    { text: "B", color: "#aa0000" },
  ]);
});

test("a Motd is plain data with a tagged union of components", () => {
  const raw = { translate: "k", color: "#FF8800", bold: true, font: "alt", shadow_color: -1, extra: ["§9A"] };
  assert.deepEqual(
    { ...Motd.parse(raw) },
    {
      raw,
      edition: "java",
      parsed: [
        { type: "translationTag", key: "k" },
        { type: "webColor", hex: "#ff8800" },
        { type: "formatting", name: "bold" },
        { type: "shadowColor", hex: "#ffffffff" },
        { type: "font", id: "alt" },
        { type: "text", text: "k" },
        { type: "minecraftColor", name: "blue" },
        { type: "text", text: "A" },
      ],
    },
  );
});

test("each output is a function and a method, with its options", () => {
  const input = "§#ff8800Hi";
  const outputs = [
    [
      "toHtml",
      { shadow: true },
      '<span class="motd" style="white-space:pre-wrap"><span style="color:#ff8800;text-shadow:.125em .125em #3f2200">Hi</span></span>',
    ],
    ["toPlain", {}, "Hi"],
    ["toMinecraft", {}, "§6Hi"],
    ["toMinecraft", { hexOutput: "bungee" }, "§x§f§f§8§8§0§0Hi"],
    ["toMinecraft", { codePrefix: "§" }, "§6Hi"],
    ["toMinecraft", { codePrefix: "&", hexOutput: "hash" }, "&#ff8800Hi"],
    ["toAnsi", { colors: "8" }, "\x1b[33mHi\x1b[0m"],
    ["toAnsi", {}, "\x1b[38;2;255;136;0mHi\x1b[0m"],
    ["toAnsi", { colors: "256" }, "\x1b[38;5;208mHi\x1b[0m"],
    ["toAnsi", { colors: "16" }, "\x1b[33mHi\x1b[0m"],
    ["toMiniMessage", {}, "<#ff8800>Hi</#ff8800>"],
    ["toProperties", {}, "motd=\\u00A76Hi"],
    ["toJson", {}, { text: "Hi", color: "#ff8800" }],
    ["toSpans", {}, [{ text: "Hi", color: "#ff8800" }]],
  ];
  for (const [name, options, expected] of outputs) {
    assert.deepEqual({ ...motdkit }[name](input, options), expected);
    assert.deepEqual(Motd.parse(input)[name](options), expected);
  }
});

test("toConfig takes a kind, and each kind has its own default for hex", () => {
  const { toConfig } = motdkit;
  assert.equal(toConfig("§#ff8800Hi", "compose"), 'MOTD: "§6Hi"');
  assert.equal(toConfig("§#ff8800Hi", "bungeecord"), 'motd: "&x&f&f&8&8&0&0Hi"');
  assert.equal(Motd.parse("§#ff8800Hi").toConfig("bungeecord", { hexOutput: "nearest" }), 'motd: "&6Hi"');
  assert.equal(toConfig({ text: "Hi", color: "gold" }, "velocity"), 'motd = "<gold>Hi</gold>"');
  for (const kind of ["paper", undefined, 1, {}]) assertFails(() => toConfig("Hi", kind), "option", /minimotd/);
});

test("toConfig keeps the tags of a string, a file and a Motd, until its components change", () => {
  const [source, options] = ["<gradient:gold:red>Café <online_players>", { format: "auto", encoding: "latin1" }];
  for (const input of [source, Buffer.from(`${source}\r\n`, "latin1")]) {
    assert.equal(motdkit.toConfig(input, "velocity", options), `motd = "${source}"`);
    assert.equal(Motd.parse(input, options).simplify().toConfig("velocity"), `motd = "${source}"`);
    assert.match(center(input, options).toConfig("minimotd"), /^line1=" .*<gradient:gold:red>Café <online_players>"/);
  }
  const changed = Object.assign(Motd.parse(source, options), { parsed: [{ type: "text", text: "Hi" }] });
  assert.equal(changed.toConfig("velocity"), 'motd = "Hi"');
});

test("a Motd keeps its edition, in the other module system too", () => {
  const required = createRequire(import.meta.url)("motdkit");
  const motd = required.Motd.parse("§l§gHi", { edition: "bedrock" });
  assert.equal(motdkit.toMinecraft(motd, { edition: "java" }), "§g§lHi");
  assert.equal(center(motd).edition, "bedrock");
  assertFails(() => required.toHtml(5), "input");
});

test("layout gives lines, widths and overflow", () => {
  assert.deepEqual(layout("§lHi 漢\nlost", { width: 20 }), {
    lines: [
      { spans: [{ text: "Hi", bold: true }], width: 10 },
      { spans: [{ text: "漢", bold: true }], width: 9.5 },
    ],
    overflow: true,
  });
  assert.equal(layout("a\nb\nc", { maxLines: 3 }).overflow, false);
});

test("a sprite is one glyph of a line, and advances gives each glyph's share of the width", () => {
  const input = ["", { text: "i✪😀", bold: true }, { sprite: "item/apple" }];
  for (const motd of [input, Motd.parse(input).simplify()]) {
    const [{ spans, width }] = layout(motd).lines;
    assert.deepEqual(spans[1], { text: "[item/apple]", sprite: true });
    assert.deepEqual([spans.map(advances), width], [[[3, 8.5, 9.5], [8]], 29]);
  }
  assertFails(() => advances("i"), "input");
});

test("center gives a Motd of the same source", () => {
  const motd = center("§nHi", { width: 34 });
  assert.deepEqual([motd.toMinecraft(), motd.raw], ["  §l §r§nHi", "§nHi"]);
});

test("lint reads the source of a Motd", () => {
  const codes = (input, options) => lint(input, options).map(({ code }) => code);
  const [input, options] = ["motd=&6a\\nb\\nc", { format: "properties" }];
  assert.deepEqual(codes(input, options), ["overflow", "ampersand"]);
  assert.deepEqual(codes(Motd.parse(input, options).simplify()), ["overflow", "ampersand"]);
  assert.deepEqual(codes(null), []);
});

test("files are decoded and their format is found", () => {
  const file = Buffer.from("\ufeffmotd=é\r\n", "utf16le");
  assert.deepEqual([decodeText(file), detectFormat(file)], ["motd=é\n", "properties"]);
  assert.deepEqual(["{}", "<b>", "{Beta}"].map(detectFormat), ["json", "minimessage", "legacy"]);
});

test("the tables answer for each edition", () => {
  assert.deepEqual([MinecraftColor.all().length, MinecraftColor.all("bedrock").length], [16, 29]);
  assert.deepEqual(MinecraftColor.fromName("GRAY", "bedrock"), { name: "gray", code: "7", hex: "#aaaaaa" });
  assert.equal(MinecraftColor.fromCode("g"), undefined);
  assert.equal(MinecraftColor.nearest("#f80").name, "gold");
  assert.deepEqual(Formatting.fromCode("N"), { name: "underlined", code: "n" });
  assert.equal(Formatting.fromName("underlined", "bedrock"), undefined);
  assert.deepEqual(WebColor.fromHex("0aF"), { hex: "#00aaff", rgb: [0, 170, 255] });
  assertFails(() => WebColor.fromHex("#12"), "input");
  assertFails(() => WebColor.fromRgb(0, 0, 256), "input");
  assertFails(() => MinecraftColor.all("pocket"), "option");
});
