// The elements in Firefox and WebKit. tests/web has the details, in Chromium.
import assert from "node:assert/strict";
import { test } from "node:test";
import { layout } from "motdkit";
import { serverHtml } from "motdkit/element";
import { FOREIGN_MOTDS, lineWidths } from "../web/row.mjs";
import { HEAD, inBrowsers, PAGES, urlOf } from "./browsers.mjs";
import { retry } from "./retry.mjs";

const STATUS = {
  address: "made-up.example.org",
  online: true,
  latencyMs: 20,
  players: { online: 3, max: 20, sample: [{ name: "MadeUp" }] },
  motd: { raw: "§6§lHello §r§n世界\n§7line two" },
};
PAGES["/rendered.html"] = `${HEAD}<link rel="stylesheet" href="/pkg/style.css">${serverHtml(STATUS)}`;
PAGES["/status.json"] = JSON.stringify(STATUS);

/** Runs in a page. */
async function loadElements() {
  document.head.append(Object.assign(document.createElement("script"), { type: "module", src: "/pkg/element.js" }));
  await customElements.whenDefined("minecraft-server");
}

/** Runs in a page. */
function linesOfRow() {
  const lines = document.querySelector("minecraft-server").shadowRoot.querySelectorAll("[part=motd] .line");
  return [...lines].map((line) => line.textContent);
}

/** Runs in a page. Gives where each part of the row stands. */
async function placesInRow() {
  await Promise.all(["400", "700"].map((weight) => document.fonts.load(`${weight} 8px "Motdkit Pixel"`)));
  const parts = document.querySelector("minecraft-server").shadowRoot.querySelectorAll("[part], [part=motd] span");
  return [...parts].map((part) => part.getBoundingClientRect().toJSON());
}

inBrowsers(["Firefox", "WebKit"], (page) => {
  const define = () => page.evaluate(loadElements);
  const becomes = (read, expected) => retry(async () => assert.deepEqual(await page.evaluate(read), expected));

  async function openWith(html) {
    await page.goto(urlOf("/blank.html"));
    await define();
    await page.evaluate((innerHTML) => void Object.assign(document.querySelector("main"), { innerHTML }), html);
  }

  test("every line is as wide as layout says", async () => {
    await openWith("");
    const motds = ["§6§lAVATAR fi §r§oTo, ffl\n§n§mÜber §bᴡᴏʀʟᴅ§l ✦★ Привет", ...FOREIGN_MOTDS];
    const statuses = motds.map((raw) => ({ motd: { raw } }));
    const drawn = await page.evaluate(lineWidths, statuses);
    assert.deepEqual(
      drawn.map((widths) => widths.map((width) => Math.round(width * 4) / 4)),
      motds.map((raw) => layout(raw).lines.map(({ width }) => width)),
    );
  });

  test("a row loads its src, has the game's size, and shows its players on focus", async () => {
    await openWith('<minecraft-server src="/status.json"></minecraft-server>');
    await becomes(linesOfRow, ["Hello 世界", "line two"]);
    const sizeAndSample = () => {
      const row = document.querySelector("minecraft-server");
      row.shadowRoot.querySelector(".players").focus();
      return [row.offsetWidth, row.offsetHeight, row.shadowRoot.querySelector(":popover-open")?.textContent];
    };
    await page.click("minecraft-server");
    await becomes(sizeAndSample, [610, 72, "MadeUp… and 2 more"]);
  });

  test("obfuscated text moves", async () => {
    await openWith('<minecraft-motd text="§kobfuscated"></minecraft-motd>');
    const noise = () => {
      const { shadowRoot } = document.querySelector("minecraft-motd").shadowRoot.querySelector(".obfuscated");
      return [...shadowRoot.querySelectorAll(".cell")].map((cell) => cell.dataset.noise).join("");
    };
    const first = await retry(() => page.evaluate(noise));
    await retry(async () => assert.notEqual(await page.evaluate(noise), first));
  });

  test("a row from the server shows with no script, and nothing moves when it arrives", async () => {
    await page.goto(urlOf("/rendered.html"));
    assert.deepEqual(await page.evaluate(linesOfRow), ["Hello 世界", "line two"]);
    const places = await page.evaluate(placesInRow);
    await define();
    assert.deepEqual(await page.evaluate(placesInRow), places);
  });
});
