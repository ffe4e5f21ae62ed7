// With the style sheet, nothing on a page moves while the elements' script and statuses load.
import assert from "node:assert/strict";
import { serverHtml } from "motdkit/element";
import { frames, load, pngUrl, styleTest } from "./browser.mjs";

const STATUS = { online: true, players: { online: 3, max: 20 }, motd: { raw: "§6§lLoaded\n§7Second line" } };
const LIVE = '<minecraft-server src="/status"></minecraft-server>';
const CONTENT = `
  <style>.large minecraft-server { font-size: 20px; box-sizing: border-box; padding: 3px; border: 1px solid }</style>
  ${LIVE.repeat(2)}<hr>
  <div style="width: 333px">${LIVE}</div><hr>
  <div class="large">${LIVE}</div><hr>
  <div style="display: flex; width: 900px; gap: 7px">${LIVE.repeat(2)}</div><hr>
  <minecraft-server hidden></minecraft-server><hr>
  ${serverHtml({ motd: { raw: "Served" } })}${serverHtml({ motd: { raw: "Linked" } }, { stylesheet: "/pkg/style.css" })}<hr>
  <div style="width: 200px"><minecraft-motd text="${"§x§f§f§0§0§0§0a".repeat(9)}\n§lb"></minecraft-motd></div><hr>`;

/** Unlike `setContent`, a visit draws nothing before the style sheet is there. */
async function visit(page, content) {
  const json = { ...STATUS, favicon: await pngUrl(page, 64) };
  await page.route("**/status", (route) => route.fulfill({ json }));
  const body = `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="/pkg/style.css">${content}`;
  await page.route("**/list.html", (route) => route.fulfill({ body, contentType: "text/html; charset=utf-8" }));
  await page.goto("/list.html");
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  await frames(page, 3);
}

async function loadRows(page, entry, count) {
  await load(page, entry);
  await page
    .getByText("Loaded")
    .nth(count - 1)
    .waitFor();
  await frames(page, 3);
}

function shifts(page) {
  return page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().map(({ value }) => value);
  });
}

for (const entry of ["element", "lite-element"]) {
  styleTest(`the layout shift of a list is 0 with ${entry}`, async (page) => {
    await visit(
      page,
      `${LIVE.repeat(5)}<minecraft-server status='${JSON.stringify(STATUS)}'></minecraft-server><p>End`,
    );
    await loadRows(page, entry, 6);
    assert.deepEqual(await shifts(page), []);
  });

  styleTest(`${entry} moves nothing, in any container, or among rows from the server`, async (page) => {
    await visit(page, CONTENT);
    const places = () => page.$$eval("hr", (all) => all.map((rule) => Math.round(rule.getBoundingClientRect().top)));
    const before = [await places(), await shifts(page)];
    await loadRows(page, entry, 6);
    assert.deepEqual([await places(), await shifts(page)], before);
  });
}
