// Type-checks the command for Windows and macOS, with a standard library built from Debian's source. Nothing is run.
import { join } from "node:path";
import { aptInstall, aptOffers } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";

const TARGETS = ["x86_64-pc-windows-gnu", "aarch64-apple-darwin"];

if (!aptOffers("rustc-web")) throw new Error("This needs root on Debian. Elsewhere, use `rustup target add`.");
aptInstall(["rustc-web", "cargo-web", "rust-web-src", "binutils-mingw-w64-x86-64"]);
for (const target of TARGETS) {
  const suffix = target.replaceAll("-", "_");
  run("/usr/bin/cargo", ["check", "--locked", "--features", "cli", "--target", target, "-Zbuild-std"], {
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_DIR: join(root, "target", "platforms"),
      // A check links nothing, so the C code of the dependencies, which needs each system's own kit, is left out.
      [`CC_${suffix}`]: "true",
      [`AR_${suffix}`]: "true",
      AWS_LC_SYS_PREBUILT_NASM: "1",
    },
  });
}
