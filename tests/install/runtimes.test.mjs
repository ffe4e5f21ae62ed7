import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { nodeBin } from "../../scripts/lib/shell.mjs";
import { bun, EXPECTED, exec, install, RUNTIMES, shownIn, tool } from "./project.mjs";

const SCRIPTS = ["import.mjs", "require.cjs"];

test("Bun imports and requires it", () => {
  const folder = install("node");
  for (const script of SCRIPTS) assert.equal(exec(folder, ...RUNTIMES.Bun(script)), EXPECTED);
});

test("Deno imports it with no permission, and requires it", () => {
  const folder = install("node");
  assert.equal(exec(folder, ...RUNTIMES.Deno("import.mjs")), EXPECTED);
  assert.equal(exec(folder, ...RUNTIMES.Deno("require.cjs")), EXPECTED);
});

test("what bun build makes for Bun or Node runs with no other file", () => {
  const folder = install("node");
  const bundles = ["Bun", "Node"].flatMap((runtime) =>
    SCRIPTS.map((script) => {
      const bundle = `out/${runtime}-${script}.mjs`;
      exec(folder, bun(), "build", script, `--target=${runtime.toLowerCase()}`, `--outfile=${bundle}`);
      return RUNTIMES[runtime](bundle);
    }),
  );
  rmSync(join(folder, "node_modules"), { recursive: true });
  for (const command of bundles) assert.equal(exec(folder, ...command), EXPECTED);
});

test("bun build bundles it for a page", async () => {
  const folder = install("bundled");
  exec(folder, bun(), "build", "main.js", "--outdir=out");
  cpSync(join(folder, "index.html"), join(folder, "out", "index.html"));
  assert.equal(await shownIn(join(folder, "out")), EXPECTED);
});

// With conditions of one's own, esbuild drops `module`.
const OWN_CONDITIONS = ["--bundle", "--conditions=mine", "--log-level=warning"];

test("esbuild with conditions of one's own bundles it for Node, in either format", () => {
  const folder = install("node");
  const bundles = Object.entries({ cjs: "cjs", esm: "mjs" }).flatMap(([format, extension]) => {
    const output = [`--format=${format}`, "--outdir=out", `--out-extension:.js=.${extension}`];
    exec(folder, nodeBin("esbuild"), ...SCRIPTS, "--platform=node", ...OWN_CONDITIONS, ...output);
    return [`out/import.${extension}`, `out/require.${extension}`];
  });
  rmSync(join(folder, "node_modules"), { recursive: true });
  for (const bundle of bundles) assert.equal(exec(folder, "node", bundle), EXPECTED);
});

test("esbuild with conditions of one's own bundles it for a page, through import or require", async () => {
  const folder = install("bundled");
  for (const script of ["main.js", "required.cjs"]) {
    exec(folder, nodeBin("esbuild"), script, ...OWN_CONDITIONS, "--format=esm", "--outfile=out/main.js");
    cpSync(join(folder, "index.html"), join(folder, "out", "index.html"));
    assert.equal(await shownIn(join(folder, "out")), EXPECTED);
  }
});

test("a page that imports the pinger does not build, and the error says why and what to use", () => {
  const folder = install("sockets");
  const reason = /cannot ping from a browser.*Node, Bun or Deno.*motdkit api/s;
  for (const script of ["ping.js", "server-util.cjs"]) {
    assert.throws(() => exec(folder, nodeBin("esbuild"), script, "--bundle"), reason);
    assert.throws(() => exec(folder, bun(), "build", script), reason);
  }
  assert.throws(() => exec(folder, tool("vite"), "build"), reason);
});
