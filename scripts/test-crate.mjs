// Installs the command as its users do: from a git URL, and from the package that cargo would publish.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { deadLinks } from "./lib/links.mjs";
import { crateFile, outputOf, root, run, targetDir } from "./lib/shell.mjs";

const scratch = mkdtempSync(join(tmpdir(), "motdkit-crate-"));

/** @param {string[]} source The arguments that tell `cargo install` where the crate is. */
function checkInstall(source) {
  const folder = mkdtempSync(join(scratch, "installed-"));
  // A debug build in our own target folder reuses the dependencies that the tests have built.
  const quickly = ["--debug", "--locked", "--quiet", "--target-dir", targetDir];
  run("cargo", ["install", ...source, "--features", "cli", "--root", folder, ...quickly], {
    env: { CARGO_INCREMENTAL: "0" },
  });
  const converted = outputOf(join(folder, "bin", "motdkit"), ["render", "<gold>Hi", "--to", "legacy"], { cwd: folder });
  assert.equal(converted, "§6Hi");
  console.log(`cargo install ${source[0]} gives a working command`);
}

/**
 * A build reads none of the files that only tests and doc tests include, so it would not miss them.
 * @param {string} folder
 */
function missingIncludes(folder) {
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
  return sources.flatMap((name) =>
    [...readFileSync(join(folder, name), "utf8").matchAll(/include_(?:str|bytes)!\(\s*"(.+?)"/g)]
      .map(([, path]) => join(dirname(name), path))
      .filter((path) => !existsSync(join(folder, path))),
  );
}

try {
  checkInstall(["--git", pathToFileURL(root).href, "--rev", outputOf("git", ["rev-parse", "HEAD"]), "motdkit"]);
  run("cargo", ["package", "--quiet", "--allow-dirty", "--no-verify"]);
  const unpacked = mkdtempSync(join(scratch, "unpacked-"));
  run("tar", ["-xzmf", crateFile(), "--strip-components=1", "-C", unpacked]);
  assert.deepEqual([...deadLinks(unpacked, "README.md"), ...missingIncludes(unpacked)], []);
  checkInstall(["--path", unpacked]);
} finally {
  rmSync(scratch, { recursive: true });
}
