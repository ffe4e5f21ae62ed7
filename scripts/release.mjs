// `npm run release`: builds what a release would publish into target/dist, and tries publishing. It uploads nothing.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { crateFile, crateVersion, root, run, targetDir, which } from "./lib/shell.mjs";

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
if (version !== crateVersion()) throw new Error(`package.json says ${version}, and Cargo.toml ${crateVersion()}.`);

const dist = join(targetDir, "dist");
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist, { recursive: true });

// First, because it refuses a checkout with uncommitted changes.
run("cargo", ["publish", "--dry-run", "--locked"]);
run("cargo", ["package", "--locked", "--no-verify"]);
copyFileSync(crateFile(), join(dist, basename(crateFile())));

run(process.execPath, ["scripts/build.mjs"]);
run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", dist]);
run("npm", ["publish", join(dist, `motdkit-${version}.tgz`), "--dry-run"]);
run("tar", ["-czf", join(dist, `motdkit-editor-${version}.tar.gz`), "-C", join(root, "www", "dist"), "."]);

run("cargo", ["build", "--release", "--locked", "--features", "cli"]);
const command = which(join(targetDir, "release", "motdkit"));
const licences = readdirSync(root).filter((name) => name.startsWith("LICENSE-"));
const archive = join(dist, `motdkit-${version}-${process.platform}-${process.arch}.tar.gz`);
run("tar", ["-czf", archive, "-C", join(targetDir, "release"), basename(command), "-C", root, ...licences]);

const sums = readdirSync(dist).map((name) => {
  const hash = createHash("sha256").update(readFileSync(join(dist, name)));
  return `${hash.digest("hex")}  ${name}\n`;
});
writeFileSync(join(dist, "SHA256SUMS"), sums.join(""));
console.log(`\nNothing was uploaded. ${dist} holds:\n${sums.join("")}`);
