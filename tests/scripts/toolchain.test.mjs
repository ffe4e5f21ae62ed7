// The order in which the set-up looks for a compiler, on a PATH that holds only stand-ins.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const SET_UP = `
  import { ensureToolchain } from "${new URL("../../scripts/lib/wasm-toolchain.mjs", import.meta.url)}";
  process.getuid = () => 0;
  console.log(ensureToolchain([{ rustc: "rustc" }]).rustc);`;

function setUp(t, { hasTarget = false, rustupWorks = true, env = {} }) {
  const folder = mkdtempSync(join(tmpdir(), "motdkit-toolchain-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [log, library] = [join(folder, "log"), join(folder, "libstd-0.rlib")];
  const programs = {
    rustc: `echo "${folder}"`,
    rustup: `echo rustup >> "${log}"; ${rustupWorks ? `: > "${library}"` : "exit 1"}`,
    "apt-get": `echo apt >> "${log}"`,
  };
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  for (const file of hasTarget ? [log, library] : [log]) writeFileSync(file, "");
  const options = { env: { PATH: folder, ...env }, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", SET_UP], options);
  return { found: stdout.trim(), stderr, tried: readFileSync(log, "utf8").split("\n").filter(Boolean) };
}

test("a compiler that has the target is taken, and nothing is installed", (t) => {
  assert.deepEqual(setUp(t, { hasTarget: true }), { found: "rustc", stderr: "", tried: [] });
});

test("rustup comes before apt, even for root", (t) => {
  const { found, tried, stderr } = setUp(t, {});
  assert.deepEqual([found, tried], ["rustc", ["rustup"]]);
  assert.match(stderr, /installing .* with rustup/);
});

test("apt is asked when rustup fails or may not download, and the last word is the remedy", (t) => {
  assert.deepEqual(setUp(t, { rustupWorks: false }).tried, ["rustup", "apt"]);
  const { tried, stderr } = setUp(t, { env: { RUSTUP_AUTO_INSTALL: "0" } });
  assert.deepEqual(tried, ["apt"]);
  assert.match(stderr, /run: rustup target add wasm32-unknown-unknown/);
});
