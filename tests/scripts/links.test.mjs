import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { deadLinks } from "../../scripts/lib/links.mjs";
import { outputOf, root } from "../../scripts/lib/shell.mjs";

test("a link to a missing file or heading is found", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "motdkit-links-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, "a.md"),
    "# `One`, two\n[a](#one-two) [b](a.md#three) ![c](c.png) `[d](e)` [f](https://f)",
  );
  assert.deepEqual(deadLinks(folder, "a.md"), ["a.md: a.md#three", "a.md: c.png"]);
});

test("every link of the manual leads somewhere", () => {
  const pages = outputOf("git", ["ls-files", "*.md"]).split("\n");
  assert.ok(pages.includes("README.md"));
  assert.deepEqual(
    pages.flatMap((page) => deadLinks(root, page)),
    [],
  );
});
