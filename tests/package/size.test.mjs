import assert from "node:assert/strict";
import { test } from "node:test";
import { SIZES } from "../../scripts/lib/size.mjs";

for (const [name, { measure, budget, spare }] of Object.entries(SIZES)) {
  if (!budget) continue;
  test(`${name} stays within ${budget} bytes, with ${spare} to spare`, () => {
    const size = measure();
    assert.ok(size <= budget - spare, `it takes ${size}`);
  });
}
