// The checks that run no code.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BINDGEN_CRATE } from "./lib/bindgen.mjs";
import { MODULES } from "./lib/modules.mjs";
import { nodeBin, outputOf, root, run, targetDir } from "./lib/shell.mjs";
import { ensureWasmToolchain, WASM_TARGET } from "./lib/wasm-toolchain.mjs";

const OTHER_CRATES = [join(root, "benches", "native"), join(root, "fuzz"), BINDGEN_CRATE];
/** Each feature is also checked alone, where a missing `cfg` shows. The tests are checked with none and with all. */
const LONE_FEATURES = ["files", "image", "net", "tls", "login", "api"];
/** Most sets of features are checked once, and saving the work for a next time would only slow that. */
const ONCE = { CARGO_INCREMENTAL: "0" };

/**
 * @param {string[]} args
 * @param {import("./lib/shell.mjs").RunOptions & { program?: string }} [options]
 */
function clippy(args, { program = "cargo", ...options } = {}) {
  run(program, ["clippy", "--quiet", "--locked", ...args, "--", "-D", "warnings"], options);
}

export function lintCommand() {
  run("cargo", ["fmt", "--check"]);
  clippy(["--all-targets", "--features", "cli"]);
}

export function lintJavaScript() {
  run(nodeBin("biome"), ["check", "--error-on-warnings"]);
  // The build has checked the package's types.
  run(nodeBin("tsc"), ["-p", "www", "--noEmit"]);
}

/** Builds the reference as docs.rs does, where the compiler is new enough to name an item's features. */
function lintReference() {
  const namesFeatures = Number(outputOf("rustc", ["-V"]).match(/ 1\.(\d+)/)[1]) >= 92;
  run("cargo", ["doc", "--quiet", "--locked", "--no-deps", "--lib", "--features", "cli"], {
    // For this crate alone, or the libraries would be checked anew.
    env: { RUSTDOCFLAGS: `-D warnings${namesFeatures ? " --cfg docsrs" : ""}`, RUSTC_BOOTSTRAP: "motdkit" },
  });
  if (!namesFeatures) return;
  const page = readFileSync(join(targetDir, "doc", "motdkit", "net", "serve", "struct.Verifier.html"), "utf8");
  assert.match(page, /Available on .{0,80}<code>login<\/code>/);
}

export function lintAll() {
  lintJavaScript();
  lintCommand();
  clippy(["--all-targets"], { env: ONCE });
  for (const feature of LONE_FEATURES) clippy(["--lib", "--features", feature], { env: ONCE });
  // Features add up, so that `--all-features` works.
  clippy(["--lib", "--all-features"], { env: ONCE });
  for (const cwd of OTHER_CRATES) {
    run("cargo", ["fmt", "--check"], { cwd });
    // In our folder, so that the libraries that they share with us are checked once.
    clippy(["--all-targets", "--no-default-features", "--target-dir", targetDir], { cwd, env: ONCE });
  }
  const { clippy: program, env } = ensureWasmToolchain();
  const options = { program, env: { ...env, ...ONCE } };
  clippy(["--target", WASM_TARGET, "--lib", "--test", "cases"], options);
  for (const { feature } of MODULES) clippy(["--target", WASM_TARGET, "--lib", "--features", feature], options);
  lintReference();
}
