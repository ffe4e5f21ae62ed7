// Finds or installs a Rust compiler with the WebAssembly target.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { announce, aptInstall, aptOffers } from "./install.mjs";
import { outputOf, root, run, which } from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
/** A flag of rustc. Panic locations would otherwise put the builder's folders into the package. */
export const HIDE_CARGO_HOME = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=`;

/** Kept apart from the host's, because two compilers in one folder rebuild each other's macros. */
export const wasmTargetDir = join(root, "target", "wasm-build");

/** @typedef {{ rustc: string, cargo: string, clippy: string }} Toolchain */

/** @type {Toolchain} */
const ON_PATH = { rustc: "rustc", cargo: "cargo", clippy: "cargo-clippy" };
/** @type {Toolchain} Named by full path, because rustup's programs come first on PATH. */
const DEBIAN = { rustc: "/usr/bin/rustc", cargo: "/usr/bin/cargo", clippy: "/usr/bin/cargo-clippy" };

/** @param {Toolchain} toolchain */
function wasmLibDir({ rustc }) {
  return outputOf(rustc, ["--print", "target-libdir", "--target", WASM_TARGET]);
}

/** @param {Toolchain} toolchain */
function hasWasmTarget(toolchain) {
  const folder = wasmLibDir(toolchain);
  return folder !== undefined && existsSync(folder) && readdirSync(folder).some((name) => name.startsWith("libstd-"));
}

/** Debian's `rust-lld` is a link into a package that nothing depends on. */
function installDebianLinker() {
  const link = outputOf("dpkg-query", ["-L", "rustc-web", "rust-web-llvm"])
    ?.split("\n")
    .find((path) => path.endsWith("/rust-lld"));
  const linker = link && readlinkSync(link).match(/lld-\d+/)?.[0];
  if (!linker) throw new Error("Debian's Rust packages have no rust-lld link that names an lld version.");
  aptInstall([linker]);
}

/** Debian ships the standard library's source for WebAssembly, but no build of it. */
function buildDebianStd() {
  announce(`the standard library for ${WASM_TARGET}, built from Debian's source`);
  const crate = mkdtempSync(join(tmpdir(), "motdkit-std-"));
  mkdirSync(join(crate, "src"));
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n');
  writeFileSync(join(crate, "src", "lib.rs"), "");
  run(DEBIAN.cargo, ["build", "--release", "--target", WASM_TARGET, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      RUSTC: DEBIAN.rustc,
      RUSTC_BOOTSTRAP: "1",
      CARGO_ENCODED_RUSTFLAGS: ["-Cembed-bitcode=yes", "-Zforce-unstable-if-unmarked", HIDE_CARGO_HOME].join("\x1f"),
      CARGO_TARGET_DIR: join(crate, "target"),
    },
  });
  const built = join(crate, "target", WASM_TARGET, "release", "deps");
  const libDir = wasmLibDir(DEBIAN);
  // Renamed into place last, so that an interrupted copy does not pass for an installed target.
  const staging = `${libDir}.partial`;
  mkdirSync(staging, { recursive: true });
  for (const name of readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty-"))
      copyFileSync(join(built, name), join(staging, name));
  }
  rmSync(libDir, { recursive: true, force: true });
  renameSync(staging, libDir);
  rmSync(crate, { recursive: true });
}

/** @returns {Toolchain | undefined} */
function addWithRustup() {
  // Where this is 0, rustup is meant to download nothing.
  if (process.env.RUSTUP_AUTO_INSTALL === "0" || !which("rustup")) return undefined;
  announce(`the ${WASM_TARGET} target with rustup`);
  try {
    run("rustup", ["target", "add", WASM_TARGET]);
  } catch (error) {
    console.error(error.message);
  }
  return [ON_PATH].find(hasWasmTarget);
}

/** @returns {Toolchain | undefined} */
function installFromDebian() {
  if (!aptOffers("rustc-web")) return undefined;
  aptInstall(["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "rust-web-clippy"]);
  installDebianLinker();
  buildDebianStd();
  return DEBIAN;
}

/**
 * One that is ready; else rustup's, with the target added; else a second Rust, from Debian.
 * @param {Toolchain[]} [candidates]
 * @returns {Toolchain}
 */
export function ensureToolchain(candidates = [ON_PATH, DEBIAN]) {
  const toolchain = candidates.find(hasWasmTarget) ?? addWithRustup() ?? installFromDebian();
  if (toolchain) return toolchain;
  throw new Error(`No Rust has the WebAssembly target. Install rustup, and run: rustup target add ${WASM_TARGET}`);
}

/** The programs that build, lint and test for WebAssembly, and the environment to run them in. */
export function ensureWasmToolchain() {
  const toolchain = ensureToolchain();
  return {
    ...toolchain,
    env: {
      RUSTC: toolchain.rustc,
      CARGO: toolchain === DEBIAN ? toolchain.cargo : undefined,
      CARGO_TARGET_DIR: wasmTargetDir,
    },
  };
}
