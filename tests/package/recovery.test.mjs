// Whatever is thrown, the next call works.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as full from "motdkit";
import * as image from "motdkit/image";
import * as lite from "motdkit/lite";
import { assertFails } from "./support/helpers.mjs";

const MIB = 2 ** 20;
const component = { text: "§6é", font: "alt", extra: [{ translate: "k", with: ["b"], color: "#123456" }] };
const options = { translations: { k: "%s!" } };
const file = new TextEncoder().encode("motd=§6Hi\npvp=true\n");

const CALLS = {
  "lite.toHtml": () => lite.toHtml(component, options),
  "a refusal of lite": () => codeOf(() => lite.toPlain("a".repeat(MIB + 1))),
  toHtml: () => full.toHtml(component, options),
  "a Motd": () => full.Motd.parse(component).simplify().toAnsi(),
  "a file": () => full.toPlain(file, { format: "auto", encoding: "utf-8" }),
  "a refusal": () => codeOf(() => full.toPlain("{", { format: "json" })),
  layout: () => full.layout(component, options),
  lint: () => full.lint("&z§z"),
  findMotd: () => full.findMotd(file),
  parseStatus: () => full.parseStatus(JSON.stringify({ description: component })),
  "a table": () => full.MinecraftColor.all(),
  toSvg: () => image.toSvg("§6H漢"),
};

function codeOf(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof full.MotdError) return error.code;
    throw error;
  }
}

/** Calls at each depth from the end of the stack upwards, so that an overflow strikes at every point of the call. */
function atTheEndOfTheStack(call) {
  const [results, errors] = [[], []];
  const dive = () => {
    try {
      dive();
    } catch {}
    if (results.length >= 20) return;
    try {
      results[results.length] = call();
    } catch (error) {
      errors[errors.length] = error;
    }
  };
  dive();
  return { results, errors };
}

for (const [name, call] of Object.entries(CALLS)) {
  test(`${name}: a stack overflow throws, and never gives or leaves a wrong result`, () => {
    const expected = call();
    const { results, errors } = atTheEndOfTheStack(call);
    assert.deepEqual(new Set(errors.map((error) => error.name)), new Set(["RangeError"]));
    for (const result of [...results, call()]) assert.deepEqual(result, expected);
  });
}

const withText = (get) => ({ text: "§6a", extra: [Object.defineProperty({}, "text", { get, enumerable: true }), "c"] });

for (const [entry, { toPlain }] of Object.entries({ motdkit: full, "motdkit/lite": lite })) {
  test(`${entry}: what a translation's getter throws passes through the module`, () => {
    for (const thrown of [new Error("mine"), "code:message", undefined]) {
      let reads = 0;
      const translations = {
        get k() {
          // The first read is the check of the option.
          if (reads++ > 0) throw thrown;
          return "";
        },
      };
      assert.throws(
        () => toPlain(component, { translations }),
        (caught) => caught === thrown,
      );
      assert.equal(toPlain(component, options), "éb!");
    }
  });
}

test("a getter may decode a file of any size, and the call around it keeps its own text", () => {
  for (const size of [1, 2 * MIB, 20 * MIB]) {
    full.toPlain(withText(() => "the previous caller's"));
    const input = withText(() => full.decodeText(new Uint8Array(size).fill(98)).slice(-1));
    assert.equal(full.toPlain(input), "abc");
  }
});

test("a getter may catch a refusal", () => {
  assert.equal(full.toPlain(withText(() => codeOf(() => full.detectFormat("é".repeat(MIB))))), "alimitc");
});

test("a huge field of a Motd is a limit error", () => {
  const huge = "a".repeat(400e6);
  const fields = { text: "text", translationTag: "key", font: "id", webColor: "hex", shadowColor: "hex" };
  const lists = Object.entries(fields).map(([type, field]) => [{ type, [field]: huge }]);
  lists.push(Array(400).fill({ type: "text", text: huge.slice(0, MIB) }), Array(2 ** 32 - 1));
  for (const parsed of lists) {
    const motd = Object.assign(full.Motd.parse(""), { parsed });
    for (const output of [full.toHtml, full.layout, image.toPng]) assertFails(() => output(motd), "limit");
    assert.equal(full.toPlain("§6Hi"), "Hi");
  }
});

test("a huge text is an error of ours wherever one is taken", () => {
  const text = "a".repeat(400e6);
  assertFails(() => full.advances({ text }), "limit");
  assertFails(() => full.WebColor.fromHex(text), "input");
  for (const call of [full.detectFormat, full.findMotd, full.parseStatus]) assertFails(() => call(text), "limit");
  for (const { toPlain } of [full, lite]) {
    assertFails(() => toPlain({ translate: "k" }, { translations: { k: text } }), "limit");
    assert.equal(toPlain("§6Hi"), "Hi");
  }
});
