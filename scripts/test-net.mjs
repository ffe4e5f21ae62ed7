// Runs every test that needs the `net` or `cli` feature, and installs what those need.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureMcstatus, ensureNodeModules, ensureProgram } from "./lib/install.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";

const target = process.env.CARGO_TARGET_DIR ?? join(root, "target");

/**
 * Installs the command into a scratch folder, and runs it from there.
 * @param {string[]} source The arguments that tell `cargo install` where the crate is.
 */
function checkInstall(source) {
  const folder = mkdtempSync(join(tmpdir(), "motdkit-install-"));
  try {
    // A debug build in our own target folder reuses the dependencies that the tests have built.
    const quickly = ["--debug", "--locked", "--quiet", "--target-dir", target];
    run("cargo", ["install", ...source, "--features", "cli", "--root", folder, ...quickly]);
    const converted = outputOf(join(folder, "bin", "motdkit"), ["render", "<gold>Hi", "--to", "legacy"], {
      cwd: folder,
    });
    assert.equal(converted, "§6Hi");
    console.log(`cargo install ${source[0]} gives a working command`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * One file at a time, so that no suite takes a port that another has just found free.
 * @param {string} name A folder of tests.
 */
function runSuites(name) {
  const cwd = join(root, "tests", name);
  ensureNodeModules(cwd);
  const suites = readdirSync(cwd).filter((file) => file.endsWith(".test.mjs"));
  run(process.execPath, ["--test", "--test-concurrency=1", "--test-timeout=300000", ...suites], { cwd });
}

// Every target and every doc test, since any of them may have parts that only these features turn on.
run("cargo", ["test", "--quiet", "--locked", "--features", "cli"]);

run(process.execPath, ["scripts/build.mjs", "--package"]);
ensureProgram("dnsmasq", "dnsmasq-base");
ensureMcstatus();
runSuites("conformance");
runSuites("interop");

checkInstall(["--git", pathToFileURL(root).href, "--rev", outputOf("git", ["rev-parse", "HEAD"]), "motdkit"]);
run("cargo", ["package", "--quiet", "--allow-dirty", "--no-verify"]);
const unpacked = mkdtempSync(join(tmpdir(), "motdkit-package-"));
try {
  const version = outputOf("cargo", ["pkgid"]).match(/[^#@]+$/)[0];
  run("tar", ["-xzmf", join(target, "package", `motdkit-${version}.crate`), "--strip-components=1", "-C", unpacked]);
  checkInstall(["--path", unpacked]);
} finally {
  rmSync(unpacked, { recursive: true });
}
// Installing moves the program out of the target folder.
run("cargo", ["build", "--quiet", "--features", "cli"]);
