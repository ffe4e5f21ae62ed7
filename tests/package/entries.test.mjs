import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

const require = createRequire(import.meta.url);
const ENTRIES = ["", "/lite", "/lite/element", "/element", "/animate", "/image", "/ping", "/server-util"];

for (const entry of ENTRIES.map((path) => `motdkit${path}`)) {
  test(`import and require give the very same exports of ${entry}`, async () => {
    const [imported, required] = [await import(entry), require(entry)];
    assert.deepEqual(Object.keys(imported).sort(), Object.keys(required).sort());
    for (const name of Object.keys(imported)) assert.equal(imported[name], required[name], name);
  });
}

test("a process that imports and requires motdkit and its elements starts one module", () => {
  const script = `
    let count = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (Real, args) => (count++, new Real(...args)) });
    Promise.all([import("motdkit"), import("motdkit/element")]).then(([text, element]) => {
      for (const { toHtml } of [text, require("motdkit")]) toHtml("§6Hi");
      for (const { serverHtml } of [element, require("motdkit/element")]) serverHtml({ description: "§6Hi" });
      process.stdout.write(String(count));
    });`;
  assert.equal(
    execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], { cwd: root, encoding: "utf8" }),
    "1",
  );
});
