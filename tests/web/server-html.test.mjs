import assert from "node:assert/strict";
import { test } from "node:test";
import { serverHtml } from "motdkit/element";
import { frames, load, MARKED_UP_STATUS, MARKUP, pngUrl, styleTest } from "./browser.mjs";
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

const define = (page) => load(page, "element");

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

styleTest("the icon is in the HTML once, and the element keeps it however the HTML arrives", async (page) => {
  const favicon = await pngUrl(page, 64);
  const html = serverHtml({ ...STATUS, favicon });
  assert.equal(html.split(favicon).length, 2);
  const assertKept = async () => {
    await page.waitForFunction((url) => document.querySelector("minecraft-server").status?.favicon === url, favicon);
    await page.$eval("minecraft-server", (row) => row.replaceWith(row.cloneNode()));
    assert.equal(await page.getAttribute("img", "src"), favicon);
  };
  await serve(page, html);
  await define(page);
  await assertKept();
  await page.$eval("main", (main, html) => void Object.assign(main, { innerHTML: html }), html);
  await assertKept();
  // The script is there first, and the network cuts the HTML inside the icon.
  const cut = html.indexOf(favicon) + 40;
  await page.evaluate((start) => document.open().write(start), html.slice(0, cut));
  await page.evaluate((rest) => [document.write(rest), document.close()], html.slice(cut));
  await assertKept();
});

styleTest("rows that link to the style sheet hold no CSS, and have the same pixels", async (page) => {
  const version = { name: "§nSoon", protocol: -1 };
  const statuses = [
    { ...STATUS, version },
    { ...STATUS, edition: "bedrock", level: "World" },
    ...FOREIGN_MOTDS.filter((raw) => !String(raw).includes("§k")).map((raw) => ({ ...STATUS, motd: { raw } })),
  ];
  const pictures = [];
  for (const options of [{}, { stylesheet: "/pkg/style.css" }]) {
    await serve(page, statuses.map((status) => serverHtml(status, options)).join(""));
    assert.equal(await page.locator("minecraft-server style").count(), options.stylesheet ? 0 : statuses.length);
    pictures.push(await page.locator("main").screenshot());
  }
  await load(page, "lite-element");
  assert.equal(await page.locator("minecraft-server link").count(), 0);
  pictures.push(await page.locator("main").screenshot());
  assert.ok(pictures.every((picture) => picture.equals(pictures[0])));
});

styleTest("the style sheet's rules for rows leave the page's own classes alone", async (page) => {
  await serve(page, '<p class="row name icon box line">Mine</p><p>Mine</p>');
  const [classed, plain] = await page.$$eval("p", (all) =>
    all.map((p) => [...getComputedStyle(p)].map((name) => getComputedStyle(p).getPropertyValue(name))),
  );
  assert.deepEqual(classed, plain);
});
