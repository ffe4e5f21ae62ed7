import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchOf, which } from "../../scripts/lib/programs.mjs";

const folder = mkdtempSync(join(tmpdir(), "motdkit programs "));
after(() => rmSync(folder, { recursive: true }));
for (const name of ["cargo.exe", "npm", "npm.cmd"]) writeFileSync(join(folder, name), "", { mode: 0o755 });
mkdirSync(join(folder, "git"));

const unix = { folders: [folder], extensions: [] };
const windows = { folders: [folder], extensions: [".COM", ".EXE", ".BAT", ".CMD"] };

test("a program is found by the extensions of Windows, and never as a shell script or a folder", () => {
  for (const name of ["cargo", "cargo.exe", join(folder, "cargo")]) {
    assert.equal(which(name, windows), join(folder, "cargo.exe"));
  }
  assert.equal(which("npm", windows), join(folder, "npm.cmd"));
  assert.equal(which("npm", unix), join(folder, "npm"));
  assert.equal(which("cargo", unix), undefined);
  assert.equal(which("git", unix), undefined);
});

test("a batch file starts through cmd.exe with every word quoted, and a program starts as it is", () => {
  assert.deepEqual(launchOf("npm", ["pack", "a & b\\"], windows), {
    program: "cmd.exe",
    args: ["/d", "/s", "/c", `""${join(folder, "npm.cmd")}" "pack" "a & b\\\\""`],
    windowsVerbatimArguments: true,
  });
  assert.throws(() => launchOf("npm", ["%PATH%"], windows), /cannot be given "%PATH%"/);
  assert.deepEqual(launchOf("cargo", ["a b"], windows), { program: join(folder, "cargo.exe"), args: ["a b"] });
  assert.deepEqual(launchOf("npm", ["ci"], unix), { program: "npm", args: ["ci"] });
});
