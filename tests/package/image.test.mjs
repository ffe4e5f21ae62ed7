import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { center, Motd, parseStatus } from "motdkit";
import { bannerPng, bannerSvg, toPng, toSvg } from "motdkit/image";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { assertFails } from "./support/helpers.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const sizeOf = (png) => [16, 20].map((at) => Buffer.from(png).readUInt32BE(at));
const titleOf = (svg) => svg.match(/<title>(.*)<\/title>/s)[1];

test("a banner is the very one that the crate draws", () => {
  const motd = center(
    "<gradient:#ffb347:#ff6ec7><b>✦ EMBER VALLEY ✦</b></gradient> <gray>Survival <dark_gray>┃ <green>1.21+\n" +
      "<aqua>New world! <white>欢迎 · ようこそ · 환영 · Καλώς ήρθες",
    { format: "minimessage" },
  );
  const status = { motd: { raw: motd.toJson() }, players: { online: 128, max: 500 }, latencyMs: 42 };
  assert.equal(
    bannerSvg(status, { name: "play.example.com" }),
    read("tests/image/golden/banner.svg").replace(/\r/g, ""),
  );
  assert.deepEqual(sizeOf(bannerPng(status)), [610, 72]);
  assert.deepEqual(sizeOf(bannerPng(status, { scale: 3, width: 271 })), [927, 108]);
});

test("a picture takes every input and option of motdkit", () => {
  const expected = toPng("§6Hi");
  const inputs = [
    [{ text: "Hi", color: "gold" }],
    [Motd.parse("&6Hi")],
    [Buffer.from("motd=\\u00A76Hi"), { format: "auto" }],
    [{ translate: "key", color: "gold" }, { translations: { key: "Hi" } }],
  ];
  for (const [input, options] of inputs) assert.deepEqual(toPng(input, options), expected);
  assert.deepEqual(createRequire(import.meta.url)("motdkit/image").toPng("§6Hi"), expected);
  assert.match(toSvg("§gHi", { edition: "bedrock" }), /fill="#(ddd605|efce16)"/);
  assert.deepEqual(sizeOf(toPng("a b c d", { width: 10, maxLines: 3, scale: 1 })), [18, 35]);
  assert.doesNotMatch(toSvg("", { background: "clear" }), /<path/);
});

test("every style crosses into the module", () => {
  const golden = read("tests/image/golden/styles.svg").replace(/\r/g, "");
  assert.equal(
    toSvg(read("tests/image/styles.txt").trimEnd().replace(/\r/g, ""), { format: "minimessage", maxLines: 64 }),
    golden,
  );
});

test("a banner takes a status object, or a reply as the server sent it", () => {
  const reply = { description: "§6Hi", players: { online: 1, max: 2 } };
  for (const form of [reply, JSON.stringify(reply), Buffer.from(JSON.stringify(reply)), parseStatus(reply)]) {
    assert.equal(titleOf(bannerSvg(form)), "Minecraft Server\n1/2 players\nHi");
  }
  const row = { ...parseStatus(reply), address: "a.example", latencyMs: 5 };
  for (const form of [JSON.stringify(row), { ...reply, address: "a.example", latencyMs: 5 }]) {
    assert.equal(bannerSvg(form), bannerSvg(row));
  }
  assertFails(() => bannerSvg("play.example.com"), "syntax");
  const offline = { address: "a.example", online: false, error: { kind: "timeout", message: "too slow" } };
  assert.equal(titleOf(bannerSvg(offline)), "a.example\nOffline\ntoo slow");
});

test("no status makes a banner fail", () => {
  const hostile = "\ud800</title>\0";
  const huge = { online: 1e300, max: -1e300 };
  const status = { address: hostile, players: huge, latencyMs: -1, favicon: hostile, motd: { raw: hostile } };
  assert.match(titleOf(bannerSvg(status)), /^\ufffd&lt;\/title&gt; \n\d+\/-\d+ players\n\ufffd&lt;\/title&gt;$/);
  assert.match(titleOf(bannerSvg({ motd: { raw: "x".repeat(3_000_000) } })), /Can&#39;t read this MOTD\n.+/);
  assert.equal(titleOf(bannerSvg({ motd: 5, players: "many", favicon: {}, latencyMs: "1" })), "Minecraft Server");
});

test("bad options and inputs get errors that name the cause", () => {
  for (const scale of [0, 17, -2, 1.5, 2 ** 32 + 2, Number.NaN, "2", null, 2n]) {
    assertFails(() => toPng("x", { scale }), "option", /scale must be a whole number from 1 to 16/);
  }
  for (const background of ["red", "\ud800", 1, null, Symbol("dark")]) {
    assertFails(() => bannerSvg({}, { background }), "option", /dark, light or clear/);
  }
  assertFails(() => bannerPng({}, { scale: 16, width: 1000 }), "limit", /4000000 pixels/);
  assertFails(() => bannerPng({}, { nmae: "x" }), "option", /no option "nmae"; it has name/);
  assertFails(() => bannerPng({}, { name: 5 }), "option", /"name" must be a string/);
  assertFails(() => toSvg("x", { scael: 2 }), "option", /no option "scael"/);
  assertFails(() => toSvg("x", 2), "option", /must be an object/);
  for (const input of [5, Promise.resolve({})]) {
    assertFails(() => toPng(input), "input");
    assertFails(() => bannerPng(input), "input");
  }
  assertFails(() => toPng(Object.assign(Motd.parse("x"), { parsed: [{ type: "none" }] })), "input");
});

test("a result outlives the next call, and the module goes on after its largest picture", () => {
  const before = toPng("§6Hi");
  const copy = before.slice();
  assert.deepEqual(sizeOf(bannerPng({}, { scale: 16 })), [4880, 576]);
  assert.deepEqual([before, toPng("§6Hi")], [copy, copy]);
});

test("Unifont is in this entry alone, with its notice", () => {
  assert.match(read("pkg/dist/image.js").slice(0, 6000), /^\/\*!.*Copyright ©.*SIL OPEN FONT LICENSE/s);
  for (const entry of ["index", "lite", "element"]) assert.doesNotMatch(read(`pkg/dist/${entry}.js`), /\/image\.js/);
});

const corpus = corpusPath("motds.jsonl");
test("every real MOTD draws", { skip: !corpus && "MOTD_CORPUS is not set" }, () => {
  for (const { edition, description } of readJsonLines(corpus)) {
    const status = { edition, motd: { raw: description } };
    assert.deepEqual(sizeOf(bannerPng(status)), [610, 72]);
    const svg = toSvg(description, { edition, background: "clear" });
    assert.ok(svg.includes("<path") || titleOf(svg).trim() === "", svg);
  }
});

test("the manual's example gives what it says", async () => {
  const [, example] = read("docs/pictures.md").match(/```js\r?\n(.*?)```/s);
  const checked = example
    .replace('"motdkit/image"', `"${new URL("../../pkg/dist/node/image.js", import.meta.url)}"`)
    .replace(/^(.+); \/\/ true\r?$/m, "export default $1;");
  assert.equal((await import(`data:text/javascript,${encodeURIComponent(checked)}`)).default, true);
});

test("a banner is drawn for the client that `protocol` names", () => {
  const reply = { description: "Hi", players: { online: 1, max: 2 }, version: { name: "§61.8", protocol: 47 } };
  const corner = (status, options) => titleOf(bannerSvg(status, options)).split("\n")[1];
  assert.deepEqual(
    [undefined, 47, 769].map((protocol) => corner(reply, { protocol })),
    ["1/2 players", "1/2 players", "1.8"],
  );
  assert.equal(corner({ ...reply, version: { name: "Closed", protocol: -1 } }), "Closed");
  for (const protocol of ["47", 1.5, 2 ** 31, null])
    assertFails(() => corner(reply, { protocol }), "option", /"protocol"/);
});

test("after the stack has overflowed inside the module, the next picture is right", () => {
  const expected = toSvg("§6Hi");
  const dive = () => {
    try {
      dive();
    } catch {
      // From the deepest frame up, this fails at every depth of the call until there is room for it.
      toSvg("§6Hi");
    }
  };
  dive();
  assert.equal(toSvg("§6Hi"), expected);
});
