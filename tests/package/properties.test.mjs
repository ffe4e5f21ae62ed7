import assert from "node:assert/strict";
import { test } from "node:test";
import { lint, parseStatus, toSpans } from "motdkit";
import { assertFails } from "./support/helpers.mjs";
import { checkInvariants } from "./support/invariants.mjs";
import { randomInputs } from "./support/random-inputs.mjs";

const { chance, component, damaged, reply, text } = randomInputs(2026);

for (const [kind, make] of Object.entries({ strings: text, components: () => component(2) })) {
  test(`random ${kind} read back from every output, and stay text in HTML`, () => {
    for (let count = 0; count < 1000; count++) checkInvariants(make(), { edition: chance(0.25) ? "bedrock" : "java" });
  });
}

test("JSON text is read as JSON.parse reads it, or refused where that refuses it", () => {
  const read = (json) => toSpans(`[${json}]`, { format: "json" });
  let valid = 0;
  for (let count = 0; count < 5000; count++) {
    const json = damaged(JSON.stringify(component(2)));
    let value;
    try {
      value = JSON.parse(`[${json}]`, (_, item) => (Math.abs(item) === Infinity ? assert.fail() : item));
    } catch {
      assertFails(() => read(json), "syntax");
      continue;
    }
    valid++;
    // Only JSON text can spell a zero with a sign.
    if (!json.includes("-0")) assert.deepEqual(read(json), toSpans(value), json);
  }
  assert.deepEqual(read("-0"), [{ text: "-0" }]);
  assert.ok(valid > 500 && valid < 4500);
});

test("an object and its JSON text get the same warnings", () => {
  const warnings = (input, options) => new Set(lint(input, options).map(({ message }) => message));
  const inputs = [
    { text: "", extra: [7] },
    ...Array.from({ length: 1000 }, () => ({ text: "", extra: [component(2)] })),
  ];
  for (const input of inputs) assert.deepEqual(warnings(input), warnings(JSON.stringify(input), { format: "json" }));
});

test("a random reply reads alike as text, as an object, and once more from its own result", () => {
  for (let count = 0; count < 2000; count++) {
    const sent = reply();
    const status = parseStatus(sent);
    for (const input of [JSON.stringify(sent), status, JSON.stringify(status)])
      assert.deepEqual(parseStatus(input), status);
  }
});
