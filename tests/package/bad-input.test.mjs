import assert from "node:assert/strict";
import { describe, test } from "node:test";
import * as full from "motdkit";
import * as lite from "motdkit/lite";
import { assertFails } from "./support/helpers.mjs";

const MIB = 2 ** 20;

function nest(levels, innermost, wrap) {
  let value = innermost;
  for (let level = 1; level < levels; level++) value = wrap(value);
  return value;
}

function cyclic(key) {
  const component = { translate: "%s" };
  component[key] = [component];
  return component;
}

const PAST_A_LIMIT = {
  "a long string": [() => "a".repeat(MIB + 1), /1 MiB/],
  "a string that is long in UTF-8": [() => "é".repeat(MIB / 2 + 1), /1 MiB/],
  "many children": [() => ({ text: "", extra: Array(MIB).fill("") }), /1 MiB/],
  "a sparse array": [() => Array(2 ** 32 - 1), /1 MiB/],
  "shared children": [() => nest(60, "a", (inner) => [inner, inner]), /1 MiB/],
  "one level too many": [() => nest(257, "a", (inner) => ({ text: "", extra: [inner] })), /256/],
  "very deep arrays": [() => nest(100_000, "a", (inner) => [inner]), /256/],
  "a child that contains itself": [() => cyclic("extra"), /itself/],
  "an argument that contains itself": [() => cyclic("with"), /itself/],
  "doubling text": [() => nest(40, "a".repeat(99), (inner) => ({ translate: "%1$s%1$s", with: [inner] })), /expand/],
  "doubling nothing": [() => nest(40, "", (inner) => ({ translate: "%1$s%1$s", with: [inner] })), /expand/],
};

for (const [entry, { toHtml, toPlain, toSpans }] of Object.entries({ motdkit: full, "motdkit/lite": lite })) {
  describe(entry, () => {
    for (const [name, [make, message]] of Object.entries(PAST_A_LIMIT)) {
      test(`${name} is a limit error, and the next call works`, () => {
        for (const output of [toHtml, toPlain, toSpans]) assertFails(() => output(make()), "limit", message);
        assert.equal(toPlain({ text: "§aok" }), "ok");
      });
    }

    test("input at the limits is read whole", () => {
      assert.equal(toPlain("a".repeat(MIB)).length, MIB);
      assert.equal(toPlain(nest(256, "a", (inner) => ({ text: "a", extra: [inner] }))).length, 256);
      assert.equal(toSpans(["", ...Array(100_000).fill(["§aa", "§bb"]).flat().slice(0, 100_000)]).length, 100_000);
    });

    test("a cycle under a key that means nothing is ignored", () => {
      assert.equal(toPlain(cyclic("hoverEvent")), "%s");
    });

    test("an input of the wrong type is named", () => {
      const inputs = {
        Number: 5,
        Function: toHtml,
        Symbol: Symbol(),
        Promise: Promise.resolve(),
        ArrayBuffer: new ArrayBuffer(1),
      };
      for (const [type, input] of Object.entries(inputs)) assertFails(() => toHtml(input), "input", new RegExp(type));
    });

    test("a wrong option is named with its valid values", () => {
      assertFails(() => toHtml("", { edition: "pocket" }), "option", /"edition".*"java", "bedrock"/);
      assertFails(() => toHtml("", { hex: "yes" }), "option", /"hex".*true, false/);
      assertFails(() => toHtml("", { translations: { key: 1 } }), "option", /"translations".*string/);
      assertFails(() => toHtml("", { translations: null }), "option", /"translations"/);
      assertFails(() => toHtml("", { width: 0 }), "option", /"width".*from 1/);
      assertFails(() => toHtml("", { colour: true }), "option", /"colour".*edition, format/);
      assertFails(() => toHtml("", "bedrock"), "option", /object/);
    });

    test("a getter that throws or calls back leaves the next call sound", () => {
      const withGetter = (get) => Object.defineProperty({ color: "red" }, "text", { get, enumerable: true });
      assert.throws(() => toHtml(withGetter(() => assert.fail("mine"))), /mine/);
      assertFails(() => toHtml(withGetter(() => toPlain("x"))), "input", /getter/);
      assert.deepEqual(toSpans("ok"), [{ text: "ok" }]);
    });
  });
}

test("motdkit/lite refuses what it leaves out", () => {
  assertFails(() => lite.toHtml("<b>", { format: "minimessage" }), "option", /"format".*"legacy"/);
  assertFails(() => lite.toHtml(new Uint8Array(1)), "input", /lite/);
  assertFails(() => lite.toHtml(full.Motd.parse("a")), "input", /lite/);
});

test("every function of motdkit keeps the limits", () => {
  const calls = [full.toMinecraft, full.toAnsi, full.toMiniMessage, full.toProperties, full.toJson];
  for (const call of [...calls, full.layout, full.center, full.lint, full.Motd.parse]) {
    assertFails(() => call(new Uint8Array(MIB + 1)), "limit");
    assertFails(() => call("<b>".repeat(257), { format: "minimessage" }), "limit");
    assertFails(() => call("[".repeat(MIB), { format: "json" }), "limit");
  }
  assertFails(() => full.detectFormat("é".repeat(MIB)), "limit");
});

test("broken JSON text is a syntax error with line and column", () => {
  assertFails(() => full.toHtml('{\n"text": "§" x}', { format: "json" }), "syntax", /line 2, column 13/);
});

test("properties without a motd say so", () => {
  assertFails(() => full.toHtml("pvp=true", { format: "properties" }), "input", /no `motd` key/);
});

test("a Motd whose components were spoilt is an input error", () => {
  const motd = full.Motd.parse("a");
  for (const parsed of [[null], [{ type: "webColor", hex: "red" }], null]) {
    motd.parsed = parsed;
    assertFails(() => motd.toHtml(), "input", /parsed/);
  }
  assert.equal(full.toPlain("ok"), "ok");
});
