import assert from "node:assert/strict";
import { test } from "node:test";
import { collectGarbage, memories } from "../../scripts/lib/memory.mjs";

const full = await import("motdkit");
const lite = await import("motdkit/lite");

const component = { text: "§6é", font: "alt", extra: [{ translate: "k", with: ["b"], color: "#123456" }] };
const options = { translations: { k: "%s!" } };
const CALLS = [
  ...Array(6).fill(() => full.toHtml("§aHello")),
  ...Array(6).fill(() => lite.toHtml("§aHello")),
  () => lite.toSpans(component, options),
  () => full.toJson(component, options),
  () => full.Motd.parse(component).simplify().toAnsi(),
  () => full.lint("&z§z"),
  () => full.center("<rainbow>Hi", { format: "auto" }),
  () => full.layout(new Uint8Array([65])),
  () => assert.throws(() => full.toHtml("{", { format: "json" })),
  () => assert.throws(() => full.Motd.parse("", { format: "properties" })),
];

function usageAfter(count) {
  for (let index = 0; index < count; index++) CALLS[index % CALLS.length]();
  collectGarbage();
  return { wasm: memories.map((memory) => memory.buffer.byteLength), heap: process.memoryUsage().heapUsed };
}

test("memory does not grow over a million calls, failing ones too", () => {
  Error.stackTraceLimit = 0;
  const before = usageAfter(20_000);
  const after = usageAfter(1_000_000);
  assert.equal(memories.length, 2);
  assert.deepEqual(after.wasm, before.wasm);
  assert.ok(after.heap - before.heap < 2 ** 20, `the heap grew by ${after.heap - before.heap} bytes`);
});

test("the memory of a huge call is given back, and the next call works", () => {
  const huge = "§ka§cb".repeat(100_000);
  const calls = [
    () => lite.toHtml(huge),
    () => full.toJson(huge),
    () => full.center(huge),
    () => full.parseStatus({ description: huge }),
    () => full.decodeText(new Uint8Array(20 << 20).fill(65)),
    () => assert.throws(() => full.toHtml(["", ...Array(600_000).fill(1)])),
  ];
  for (const call of calls) {
    const count = memories.length;
    call();
    assert.ok(memories.length > count, `${call}`);
    assert.ok(memories.at(-1).buffer.byteLength < 2 * 2 ** 20);
    for (const { toPlain } of [full, lite]) assert.equal(toPlain(component, options), "éb!");
  }
});
