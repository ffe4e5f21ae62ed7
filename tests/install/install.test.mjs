import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { withPage } from "../../scripts/lib/browser.mjs";
import { deadLinks } from "../../scripts/lib/links.mjs";
import { MODULES } from "../../scripts/lib/modules.mjs";
import { nodeBin, root } from "../../scripts/lib/shell.mjs";
import { EXPECTED, exec, install, scratch, shownIn, tarball, tool } from "./project.mjs";

test("Node imports and requires it, with no dependency", () => {
  const folder = install("node");
  assert.equal(exec(folder, "node", "import.mjs"), EXPECTED);
  // Node 20 could not require an ES module before 20.19.
  const asOldNode = process.features.require_module ? ["--no-experimental-require-module"] : [];
  assert.equal(exec(folder, "node", ...asOldNode, "require.cjs"), EXPECTED);
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")),
    ["motdkit"],
  );
});

test("its README points at no missing file", () => {
  assert.deepEqual(deadLinks(join(install("node"), "node_modules", "motdkit"), "README.md"), []);
});

test("esbuild bundles it for Node, through import or require", () => {
  const folder = install("node");
  const flags = ["--bundle", "--platform=node", "--outdir=out", "--out-extension:.js=.cjs", "--log-level=warning"];
  exec(folder, nodeBin("esbuild"), "import.mjs", "require.cjs", ...flags);
  rmSync(join(folder, "node_modules"), { recursive: true });
  for (const bundle of ["out/import.cjs", "out/require.cjs"]) assert.equal(exec(folder, "node", bundle), EXPECTED);
});

test("esbuild bundles it for a page, with no set-up", async () => {
  const folder = install("bundled");
  exec(folder, nodeBin("esbuild"), "main.js", "--bundle", "--format=esm", "--outdir=out", "--log-level=warning");
  cpSync(join(folder, "index.html"), join(folder, "out", "index.html"));
  assert.equal(await shownIn(join(folder, "out")), EXPECTED);
});

test("Vite builds and serves it, with no set-up", async () => {
  const folder = install("bundled");
  exec(folder, tool("vite"), "build", "--logLevel", "error");
  assert.equal(await shownIn(join(folder, "dist")), EXPECTED);

  const { createServer } = await import("vite");
  const server = await createServer({ root: folder, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
  try {
    const [url] = (await server.listen()).resolvedUrls.local;
    const shown = await withPage(join(folder, "dist"), (page) =>
      page.goto(url).then(() => page.locator("output:has(span)").innerHTML()),
    );
    assert.equal(shown, EXPECTED);
  } finally {
    await server.close();
  }
});

test("a plain module script loads it", async () => {
  assert.equal(await shownIn(install("script")), EXPECTED);
});

test("workerd runs it", () => {
  const folder = install("workerd");
  // The conditions and the handling of .wasm files are those of Wrangler.
  const asWrangler = ["--conditions=workerd,worker,browser", "--loader:.wasm=copy", "--asset-names=[name]"];
  exec(
    folder,
    nodeBin("esbuild"),
    "worker.js",
    "--bundle",
    "--format=esm",
    "--outdir=out",
    "--log-level=warning",
    ...asWrangler,
  );
  assert.equal(exec(folder, tool("workerd"), "test", "config.capnp"), EXPECTED);
});

test("its types check, refuse mistakes and hold no any", () => {
  const folder = install("types");
  assert.equal(exec(folder, nodeBin("tsc")), "");
  const types = join(folder, "node_modules", "motdkit", "pkg", "dist", "types");
  for (const name of readdirSync(types, { recursive: true }).filter((file) => file.endsWith(".d.ts"))) {
    assert.doesNotMatch(readFileSync(join(types, name), "utf8").replace(/\/\*[\s\S]*?\*\//g, ""), /\bany\b/, name);
  }
});

test("publint and are-the-types-wrong pass", () => {
  assert.match(exec(scratch, tool("publint"), "run", tarball, "--strict", "--level", "warning"), /All good/);
  assert.match(
    exec(scratch, tool("attw"), tarball, "--exclude-entrypoints", "style.css", "--no-definitely-typed"),
    /No problems found/,
  );
});

test("a git URL installs a working package", () => {
  // A repository of the working tree, so that uncommitted work is tested too.
  const repository = join(scratch, "repository");
  for (const file of exec(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").split("\n")) {
    try {
      cpSync(join(root, file), join(repository, file));
    } catch (error) {
      if (error.code !== "ENOENT") throw error;
    }
  }
  exec(repository, "git", "init", "--quiet");
  exec(repository, "git", "add", ".");
  // A built module is taken only if the repository holds every source that went into it, unchanged.
  // The smallest is left out, so that the install still runs the compiler and the optimiser.
  for (const { name } of MODULES.filter(({ name }) => name !== "lite")) {
    const folder = join("pkg", "generated", name);
    cpSync(join(root, folder), join(repository, folder), { recursive: true });
    exec(repository, "git", "add", "--force", folder);
  }
  exec(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "-m",
    "Test",
  );
  assert.equal(exec(install("node", `git+${pathToFileURL(repository)}`), "node", "import.mjs"), EXPECTED);
});
