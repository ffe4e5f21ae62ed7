// The lines for each server, the command that tries them, and the buttons that mend.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { toPlain } from "motdkit";
import { siteTest } from "./browser.mjs";
import { press, preview, source, warnings } from "./editor-page.mjs";

siteTest("each kind of server gets its own lines", async (page) => {
  await page.fill("#source", "<#ff8800>$5</#ff8800>\n<rainbow>A</rainbow>");
  const lines = {
    vanilla: "motd=\\u00A76$5\\u00A7r\\n\\u00A74A",
    paper: /^motd=\\u00A7x\\u00A7f\\u00A7f\\u00A78/,
    velocity: 'motd = "<#ff8800>$5</#ff8800><newline><rainbow>A</rainbow>"',
    bungeecord: /^motd: "&x&f&f&8&8&0&0\$5/,
    minimotd: 'line1="<#ff8800>$5</#ff8800>"\nline2="<rainbow>A</rainbow>"',
    compose: /^MOTD: "§6\$\$5/,
    env: /^MOTD=§6\\u00245/,
    bedrock: "server-name=§v$5§r §mA",
    pocketmine: "motd=§v$5§r §mA",
  };
  for (const [destination, expected] of Object.entries(lines)) {
    await page.selectOption("#destination", destination);
    (expected instanceof RegExp ? assert.match : assert.equal)(await page.inputValue("#output"), expected);
    const keepsAll = ["paper", "velocity", "bungeecord", "minimotd"].includes(destination);
    assert.equal(await page.isVisible("#nearest"), !keepsAll, destination);
  }
  await page.getByRole("radio", { name: "& codes" }).check();
  await page.check("#keep-hex");
  assert.match(await page.inputValue("#output"), /^&#ff8800\$5/);
});

siteTest("what players see wraps as the list does", async (page) => {
  await page.fill("#source", `<#123456>${"Wide words ".repeat(15)}`);
  const lines = await preview(page);
  assert.equal(lines.length, 2);
  assert.equal(await page.locator("#nearest-sample").evaluate(({ text }) => text.toPlain()), lines.join("\n"));
});

siteTest("a shell passes the MOTD to motdkit serve as one argument, and runs none of it", async (page) => {
  const text = "-it's $(echo a) `echo b` \\' \"!!\"; é\n& <two>";
  await page.fill("#source", text);
  await page.selectOption("#format", "legacy");
  await page.fill("#version-text", "'$HOME");
  await page.click("#try-it summary");
  const script = `motdkit() { printf '%s\\0' "$@"; }; ${await page.inputValue("#serve-command")}`;
  const [serve, , format, motd, ...rest] = execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0");
  assert.deepEqual([serve, toPlain(motd.replace("--motd=", ""), { format })], ["serve", text]);
  assert.deepEqual(rest, ["--online", "12", "--max-players", "100", "--protocol=-1", "--version-name='$HOME", ""]);
});

siteTest("a mend keeps a line centred, and can be undone", async (page) => {
  await page.fill("#source", "❤\ufe0f❤\ufe0f❤\ufe0f Hi");
  await press(page, "Centre");
  const before = await source(page);
  await press(page, "Remove it");
  assert.deepEqual([await warnings(page), await page.getAttribute("#align-center", "aria-pressed")], [[], "true"]);
  await press(page, "Undo");
  assert.equal(await source(page), before);
});
