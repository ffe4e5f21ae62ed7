import assert from "node:assert/strict";
import { test } from "node:test";
import { entrySize, SIZE_BUDGETS } from "../../scripts/lib/size.mjs";

for (const [entry, budget] of Object.entries(SIZE_BUDGETS)) {
  test(`a page that imports toHtml from ${entry} stays within ${budget} bytes`, () => {
    const size = entrySize(entry);
    assert.ok(size <= budget, `it takes ${size}`);
  });
}
