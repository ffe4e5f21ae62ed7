import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { root } from "../../scripts/lib/shell.mjs";
import { styleTest } from "./browser.mjs";

const manual = readFileSync(new URL("../../docs/web.md", import.meta.url), "utf8");
const examples = (language) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
const [tags, withNoBundler] = examples("html");

styleTest("the examples of docs/web.md, bundled by esbuild with no set-up, do what it says", async (page) => {
  const [script, style] = buildSync({
    stdin: { contents: examples("js").join(""), resolveDir: root },
    bundle: true,
    outdir: "unwritten",
    write: false,
  }).outputFiles;
  await page.setContent(`<style>${style.text}${examples("css").join("")}</style>${tags}`);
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

styleTest("its lines for a page with no bundler draw the tags, with either entry", async (page) => {
  const head = withNoBundler.replaceAll("/motdkit/", "/pkg/");
  for (const entry of ["lite-element.js", "element.js"]) {
    await page.reload();
    await page.setContent(head.replace("lite-element.js", entry) + tags);
    assert.equal(await page.textContent("minecraft-motd .motd"), "Example Craft is open");
    assert.equal(await page.textContent(".name"), "A made-up server");
  }
});
