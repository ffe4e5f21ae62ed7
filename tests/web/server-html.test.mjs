import assert from "node:assert/strict";
import { test } from "node:test";
import { serverHtml } from "motdkit/element";
import { frames, MARKED_UP_STATUS, MARKUP, pngUrl, styleTest } from "./browser.mjs";
import { FOREIGN_MOTDS, lines } from "./row.mjs";

const STATUS = {
  address: "made-up.example.org",
  online: true,
  latencyMs: 200,
  players: { online: 3, max: 20, sample: [{ name: "§cMadeUpOne", id: "a-private-id" }] },
  motd: { raw: "§6§lHello §r§o&6there\n§nline two" },
  peer: "192.0.2.1:25565",
};

/** Parses as a page's own HTML is parsed, with declarative shadow roots. */
async function serve(page, html) {
  await page.setContent(`<!doctype html><link rel="stylesheet" href="/pkg/style.css"><main>${html}</main>`);
  await page.evaluate(async () => {
    await Promise.all(["400", "700"].map((weight) => document.fonts.load(`${weight} 8px "Motdkit Pixel"`)));
    await Promise.all(
      [...document.querySelectorAll("main > *")].map((row) => row.shadowRoot?.querySelector("img")?.decode()),
    );
  });
}

const define = (page) => page.evaluate(() => import("/pkg/element.js").then(() => document.fonts.ready).then(() => {}));

styleTest("rows from the server show with no script, and no pixel changes when it arrives", async (page) => {
  const statuses = [
    { ...STATUS, favicon: await pngUrl(page, 64) },
    ...FOREIGN_MOTDS.filter((raw) => !String(raw).includes("§k")).map((raw) => ({ ...STATUS, motd: { raw } })),
    { online: false, error: { message: "connection refused" } },
    JSON.stringify({ description: { text: "A reply", shadow_color: -16711936 }, players: { online: 1, max: 2 } }),
    undefined,
  ];
  await serve(page, statuses.map((status) => serverHtml(status)).join(""));
  assert.deepEqual((await lines(page)).slice(0, 2), ["Hello &6there", "line two"]);
  assert.equal((await page.locator("main").boundingBox()).height, 72 * statuses.length);
  const before = await page.locator("main").screenshot();

  await define(page);
  await frames(page, 2);
  assert.equal(await page.locator("minecraft-server style").count(), 0);
  assert.ok(before.equals(await page.locator("main").screenshot()));
  await page.locator(".players").first().hover();
  assert.match(await page.getByRole("tooltip").innerText(), /^MadeUpOne/);
});

styleTest("the HTML draws too where the script came first, or through innerHTML", async (page) => {
  const html = serverHtml(STATUS, { name: "Mine" });
  await define(page);
  await page.$eval("main", (main, html) => void Object.assign(main, { innerHTML: html }), html);
  assert.deepEqual(await page.locator(".name").allTextContents(), ["Mine"]);
  await serve(page, html);
  assert.deepEqual(await page.locator(".name").allTextContents(), ["Mine"]);
});

styleTest("markup in every field and option stays text", async (page) => {
  const breakOut = `"></template></style></minecraft-server>${MARKUP}`;
  const status = { ...MARKED_UP_STATUS, motd: { raw: [{ text: "</template><b>" }, { sprite: MARKUP }] } };
  await serve(page, serverHtml(status, { name: breakOut, src: breakOut, refresh: breakOut }));
  assert.deepEqual(await page.locator(".name, .sample .line").allTextContents(), [breakOut, MARKUP]);
  assert.equal(await page.getAttribute("minecraft-server", "src"), breakOut);
  assert.equal(await page.locator("main > *").count(), 1);
  assert.equal(await page.locator("img, b").count(), 0);
});

test("the HTML holds only what a row shows", () => {
  assert.doesNotMatch(serverHtml(STATUS), /192\.0\.2\.1|a-private-id/);
});

test("a status of any shape gives a row", () => {
  const cyclic = { text: "x" };
  cyclic.extra = [cyclic];
  const deep = JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`);
  for (const value of [null, 7, 7n, true, [], cyclic, deep, { toString: 1 }, "\u200c".repeat(200_000)]) {
    for (const status of [value, { motd: { raw: value } }, { description: value, players: value }]) {
      assert.match(serverHtml(status), /^<minecraft-server.*<div class="row">.*<\/minecraft-server>$/s);
    }
  }
});
