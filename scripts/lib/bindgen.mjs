// The two programs that must match the crate's version of wasm-bindgen.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { announce } from "./install.mjs";
import { cacheDir, root, run, which } from "./shell.mjs";

export const BINDGEN_CRATE = join(root, "scripts", "bindgen");

/**
 * @param {string} crate
 * @param {string} dependency
 */
function lockedVersion(crate, dependency) {
  const lock = readFileSync(join(crate, "Cargo.lock"), "utf8");
  return lock.match(new RegExp(`name = "${dependency}"\\r?\\nversion = "(.+)"`))?.[1];
}

/** The path of the program that writes a module's JavaScript bindings. */
export function ensureBindgen() {
  const version = lockedVersion(root, "wasm-bindgen");
  if (version !== lockedVersion(BINDGEN_CRATE, "wasm-bindgen-cli-support")) {
    throw new Error(`scripts/bindgen must use wasm-bindgen-cli-support ${version}, to match Cargo.lock.`);
  }
  const source = readFileSync(join(BINDGEN_CRATE, "src", "main.rs"));
  const folder = join(cacheDir, `bindgen-${version}-${createHash("sha256").update(source).digest("hex").slice(0, 8)}`);
  const program = join(folder, "bin", "motdkit-bindgen");
  if (!which(program)) {
    announce(`wasm-bindgen ${version} into ${folder}`);
    run("cargo", ["install", "--path", BINDGEN_CRATE, "--locked", "--debug", "--force", "--root", folder]);
  }
  return program;
}

/** The path of the program that runs Rust's tests as WebAssembly. */
export function ensureWasmTestRunner() {
  const version = lockedVersion(root, "wasm-bindgen");
  const folder = join(cacheDir, `wasm-bindgen-${version}`);
  const name = "wasm-bindgen-test-runner";
  const program = join(folder, "bin", name);
  if (!which(program)) {
    announce(`${name} ${version} into ${folder}`);
    run("cargo", ["install", "wasm-bindgen-cli", "--version", version, "--bin", name, "--debug", "--root", folder], {
      env: { CARGO_PROFILE_DEV_DEBUG: "0" },
    });
  }
  return program;
}
