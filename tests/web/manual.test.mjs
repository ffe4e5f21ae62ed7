import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { root } from "../../scripts/lib/shell.mjs";
import { styleTest } from "./browser.mjs";

const manual = readFileSync(new URL("../../docs/web.md", import.meta.url), "utf8");

styleTest("the examples of docs/web.md, bundled by esbuild with no set-up, do what it says", async (page) => {
  const examples = (language) =>
    [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code).join("");
  const [script, style] = buildSync({
    stdin: { contents: examples("js"), resolveDir: root },
    bundle: true,
    outdir: "unwritten",
    write: false,
  }).outputFiles;
  await page.setContent(`<style>${style.text}${examples("css")}</style>${examples("html")}`);
  await page.addScriptTag({ content: script.text });

  assert.equal(await page.textContent("minecraft-motd .motd"), "&6 is no code here");
  assert.deepEqual(await page.locator(".name, [part=motd] .line").allTextContents(), [
    "A made-up server",
    "Welcome",
    "Second line",
  ]);
  assert.equal((await page.locator("minecraft-server").boundingBox()).width, 915);
  assert.equal(await page.isVisible(".ping"), false);
  assert.equal(await page.$eval(".mc-yellow", (span) => getComputedStyle(span).color), "rgb(255, 255, 85)");
  await page.locator(".obfuscated .cell").first().waitFor();
});
