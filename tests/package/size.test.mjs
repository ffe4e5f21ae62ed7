import assert from "node:assert/strict";
import { test } from "node:test";
import { entrySize, SIZE_BUDGETS } from "../../scripts/lib/size.mjs";

/** So that a new compiler does not push a release past its budget. */
const SPARE = 0.05;

test("the budgets are 20 kB and 120 kB", () => {
  assert.deepEqual([SIZE_BUDGETS["motdkit/lite"], SIZE_BUDGETS.motdkit], [20_000, 120_000]);
});

for (const [entry, budget] of Object.entries(SIZE_BUDGETS)) {
  test(`a page that imports toHtml from ${entry} stays within ${budget} bytes, with 5% to spare`, () => {
    const size = entrySize(entry);
    assert.ok(size <= budget * (1 - SPARE), `it takes ${size}`);
  });
}
