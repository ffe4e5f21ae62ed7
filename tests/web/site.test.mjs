import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { root } from "../../scripts/lib/shell.mjs";
import { notice, siteTest } from "./browser.mjs";

async function checkView(page) {
  await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    // A MOTD's colours are its owner's choice, and the game's.
    const motds = ["#visual", { fromShadowDom: ["minecraft-server, minecraft-motd", ".motd"] }];
    const results = [
      await axe.run({
        preload: false,
        rules: { "color-contrast": { enabled: false }, "target-size": { enabled: true } },
      }),
      await axe.run({ exclude: motds }, { preload: false, runOnly: ["color-contrast"] }),
    ];
    return results.flatMap(({ violations }) =>
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`),
    );
  });
  assert.deepEqual(violations, []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width);
}

for (const viewport of [
  { width: 1280, height: 800 },
  { width: 375, height: 667 },
]) {
  siteTest(
    `at ${viewport.width} pixels every view passes axe and needs no sideways scrolling`,
    async (page) => {
      await page.click("#components summary");
      await page.click("[aria-controls=gradient]");
      await page.click("#share");
      await notice(page, "Copied");
      await page.click("#notice-close");
      await page.evaluate(() => scrollTo(0, 0));
      await checkView(page);
      await page.getByLabel("Bedrock").check();
      await page.click("[aria-controls=symbols]");
      await page.fill("#source", `&k${"W".repeat(200)}`);
      await page.evaluate(() => scrollTo(0, 0));
      await checkView(page);
      await page.click("#servers-link");
      await page.locator("#rows li").first().waitFor();
      await checkView(page);
    },
    { viewport },
  );
}

siteTest("the first load is under 300 kB gzipped", async (page) => {
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  assert.ok(loaded.some((url) => url.endsWith("/main.js")));
  let size = 0;
  for (const url of new Set([page.url(), ...loaded])) size += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  assert.ok(size < 300_000, `${size} bytes. This holds for an optimised build only.`);
});

siteTest(
  "at 1366 by 768 the warnings are in view, with a drawer open",
  async (page) => {
    await page.fill("#source", `❤\ufe0f\n${"W".repeat(50)}`);
    await page.click("[aria-controls=gradient]");
    await page.evaluate(() => scrollTo(0, 0));
    assert.equal(await page.locator("#checks .warning").count(), 2);
    const { y, height } = await page.locator("#checks").boundingBox();
    assert.ok(y + height <= 768, `they end at ${y + height}`);
  },
  { viewport: { width: 1366, height: 768 } },
);

test("the server prints its loopback address, and serves the site and nothing else", async (context) => {
  const server = spawn(process.execPath, ["scripts/serve.mjs"], { cwd: root, env: { ...process.env, PORT: "0" } });
  context.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  const policy = (await (await fetch(address)).text()).match(/script-src[^;]*/)[0];
  assert.equal(policy, "script-src 'self' 'wasm-unsafe-eval'");
  assert.match((await fetch(`${address}main.js`)).headers.get("content-type"), /javascript/);
  for (const path of ["missing.js", "..%2Ftsconfig.json", "%"]) assert.equal((await fetch(address + path)).status, 404);
});
