// Every JavaScript example of the manual, pasted alone into a strict TypeScript project over the tarball.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { nodeBin, root } from "../../scripts/lib/shell.mjs";
import { exec, here, install } from "./project.mjs";

const PAGES = ["README.md", ...readdirSync(join(root, "docs")).map((name) => join("docs", name))];
/** What the examples import, besides motdkit. */
const PACKAGES = ["@types", "discord.js"];

test("the manual's examples pass strict TypeScript, where a missing check does not", () => {
  const folder = install("manual");
  for (const name of PACKAGES) symlinkSync(join(here, "node_modules", name), join(folder, "node_modules", name));
  const examples = PAGES.filter((page) => page.endsWith(".md")).flatMap((page) => {
    const text = readFileSync(join(root, page), "utf8");
    return [...text.matchAll(/```(?:m?js|javascript|ts|typescript|[jt](sx))\n(.*?)```/gs)].map((match) => {
      const line = text.slice(0, match.index).split("\n").length;
      return { file: `${page.replace(/\W/g, "-")}-${line}.t${match[1] ?? "s"}`, code: match[2] };
    });
  });
  assert.ok(examples.length >= 15);
  for (const { file, code } of examples) writeFileSync(join(folder, file), code);
  assert.equal(exec(folder, nodeBin("tsc")), "");

  const unchecked = 'import { status } from "motdkit/ping"; (await status("localhost")).motd.html;';
  writeFileSync(join(folder, "unchecked.ts"), unchecked);
  assert.throws(() => exec(folder, nodeBin("tsc")), /unchecked\.ts.*possibly 'undefined'/);
});
