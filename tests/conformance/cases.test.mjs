// Each case must give the expected result, and the same one, over both drivers.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { CASES, prepare } from "./cases/index.mjs";
import { DRIVERS } from "./drivers.mjs";

describe("tokio and Node agree on", { concurrency: 4 }, () => {
  for (const [name, given] of CASES) {
    test(name, async (t) => {
      const results = [];
      for (const [driver, { ask }] of Object.entries(DRIVERS)) {
        const { call, address, options, check } = await prepare(t, given);
        const result = await ask(call, address, options);
        assert.doesNotThrow(() => results.push(check(result)), driver);
      }
      assert.deepEqual(results[1], results[0]);
    });
  }
});
