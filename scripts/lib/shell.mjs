import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchOf } from "./programs.mjs";

export { which } from "./programs.mjs";

/** The checkout. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Where cargo builds for this machine. */
export const targetDir = process.env.CARGO_TARGET_DIR ?? join(root, "target");

/** Tools that are slow to install live here, so that every checkout shares them. */
export const cacheDir = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "motdkit");

/** @typedef {{ cwd?: string, env?: Record<string, string | undefined> }} RunOptions */

/**
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions & import("node:child_process").SpawnSyncOptions} options
 */
function spawn(command, args, { cwd = root, env, ...options }) {
  const { program, args: passed, windowsVerbatimArguments } = launchOf(command, args);
  return spawnSync(program, passed, { cwd, env: { ...process.env, ...env }, windowsVerbatimArguments, ...options });
}

/**
 * Runs a command with its output on ours, and throws when it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function run(command, args, options) {
  const result = spawn(command, args, { ...options, stdio: "inherit" });
  if (result.status !== 0) {
    const cause = result.error?.message ?? result.signal ?? `exit status ${result.status}`;
    throw new Error(`${command} ${args.join(" ")} failed: ${cause}`);
  }
}

/**
 * What a command prints, or `undefined` when it fails or is missing.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {string | undefined}
 */
export function outputOf(command, args, options) {
  const result = spawn(command, args, { ...options, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * A program that one of our npm dependencies installs.
 * @param {string} name
 */
export function nodeBin(name) {
  return join(root, "node_modules", ".bin", name);
}

export function crateVersion() {
  return outputOf("cargo", ["pkgid"]).match(/[^#@]+$/)[0];
}

/** What `cargo package` writes. */
export function crateFile() {
  return join(targetDir, "package", `motdkit-${crateVersion()}.crate`);
}
