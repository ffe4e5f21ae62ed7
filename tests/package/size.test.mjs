import assert from "node:assert/strict";
import { test } from "node:test";
import { SIZES } from "../../scripts/lib/size.mjs";

/** So that a new compiler does not push a release past its budget. */
const SPARE = 0.05;

for (const [name, { measure, budget }] of Object.entries(SIZES)) {
  if (!budget) continue;
  test(`${name} stays within ${budget} bytes, with 5% to spare`, () => {
    const size = measure();
    assert.ok(size <= budget * (1 - SPARE), `it takes ${size}`);
  });
}
