// The README's first example, which needs a server.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { java } from "./stand-ins.mjs";
import { output, STATUS, scratchFolder } from "./support.mjs";

test("the README pings a server and draws it, in ten lines at most", async (t) => {
  const [{ address }, banner] = [await java(t, STATUS), join(scratchFolder(t), "banner.png")];
  const [, example] = readFileSync(join(root, "README.md"), "utf8").match(/```js\n(.*?)\n```/s);
  assert.ok(example.split("\n").length <= 10);
  const code = example.replace("play.example.com", address).replace('"banner.png"', JSON.stringify(banner));
  assert.doesNotMatch(code, /example\.com/);
  const { stdout } = await output(process.execPath, ["--input-type=module", "-e", code], { cwd: root });
  assert.match(stdout, /^<span class="motd".*&lt;you&gt;.*\n<minecraft-server /s);
  assert.equal(readFileSync(banner).readUInt32BE(16), 610);
});
