// Runs every test that needs the `net` or `cli` feature, and installs what those need.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureMcstatus, ensureNodeModules, ensureProgram } from "./lib/install.mjs";
import { outputOf, root, run } from "./lib/shell.mjs";

const target = process.env.CARGO_TARGET_DIR ?? join(root, "target");
const interop = join(root, "tests", "interop");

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

run("cargo", ["test", "--quiet", "--features", "cli", "--lib", "--bins", "--test", "net", "--test", "cli"]);
run("cargo", ["test", "--quiet", "--features", "cli", "--test", "core", "--", "files::", "encodings::"]);
run("cargo", ["test", "--quiet", "--features", "cli", "--doc", "net::"]);

ensureNodeModules(interop);
ensureProgram("dnsmasq", "dnsmasq-base");
ensureMcstatus();
const suites = readdirSync(interop).filter((name) => name.endsWith(".test.mjs"));
// One at a time, so that no suite takes a port that another has just found free.
run(process.execPath, ["--test", "--test-concurrency=1", "--test-timeout=300000", ...suites], { cwd: interop });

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
