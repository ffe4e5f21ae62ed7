// Runs the JavaScript examples of the manual. A comment that holds a value is checked against its line.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const entry = new URL("../../pkg/dist/node/index.js", import.meta.url);

for (const page of ["README.md", "docs/api.md", "docs/files.md"]) {
  test(`the examples of ${page} give what they say`, async () => {
    const examples = [...readFileSync(new URL(`../../${page}`, import.meta.url), "utf8").matchAll(/```js\n(.*?)```/gs)];
    assert.ok(examples.length > 0);
    for (const [, example] of examples) {
      // Those that ping need a server, and are run in tests/service.
      if (example.includes("motdkit/ping")) continue;
      const checked = example
        .replace('"motdkit"', `"${entry}"`)
        .replace(/^(.+); \/\/ ([\d"'[{].*)$/gm, "assert.deepEqual($1, $2);");
      assert.match(checked, /assert/);
      await import(`data:text/javascript,${encodeURIComponent(`import assert from "node:assert/strict";${checked}`)}`);
    }
  });
}
