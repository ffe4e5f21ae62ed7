// The elements and the editor's main path in Firefox and WebKit. tests/web has the details, in Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { layout, toSpans } from "motdkit";
import { serverHtml } from "motdkit/element";
import { root } from "../../scripts/lib/shell.mjs";
import { FOREIGN_MOTDS, lineWidths } from "../web/row.mjs";
import { launchFirefox } from "./firefox.mjs";
import { retry } from "./retry.mjs";
import { launchWebKit } from "./webkit.mjs";

const STATUS = {
  address: "made-up.example.org",
  online: true,
  latencyMs: 20,
  players: { online: 3, max: 20, sample: [{ name: "MadeUp" }] },
  motd: { raw: "§6§lHello §r§n世界\n§7line two" },
};
const HEAD = '<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="data:,">';
const PAGES = {
  "/blank.html": `${HEAD}<main></main>`,
  "/rendered.html": `${HEAD}<link rel="stylesheet" href="/pkg/style.css">${serverHtml(STATUS)}`,
  "/status.json": JSON.stringify(STATUS),
};
const FOLDERS = { site: join(root, "www", "dist"), pkg: join(root, "pkg", "dist") };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const site = createServer(async ({ url }, response) => {
  const [, folder, name] = url.match(/^\/(site|pkg)\/([\w.-]+)$/) ?? [];
  const body = name ? await readFile(join(FOLDERS[folder], name)).catch(() => {}) : PAGES[url];
  const headers = { "Content-Type": `${TYPES[extname(url)] ?? "application/json"}; charset=utf-8` };
  response.writeHead(body ? 200 : 404, headers).end(body);
});

/** Gets whatever a browser sends to any other host, and passes nothing on. */
const proxy = createServer();
for (const event of ["request", "connect"]) {
  proxy.on(event, ({ url, socket }) => {
    console.log(`Refused a request for ${url}`);
    socket.destroy();
  });
}

const home = mkdtempSync(join(tmpdir(), "motdkit-browser-"));
const urlOf = (path) => `http://127.0.0.1:${site.address().port}${path}`;

before(async () => {
  for (const server of [site, proxy]) await once(server.listen(0, "127.0.0.1"), "listening");
});

after(() => {
  for (const server of [site, proxy]) server.close().closeAllConnections();
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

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

for (const [engine, launch] of Object.entries({ Firefox: launchFirefox, WebKit: launchWebKit })) {
  const skip = engine === "WebKit" && process.platform !== "linux" && "WebKitGTK needs Linux";
  describe(engine, { skip }, () => {
    let page;
    before(async () => {
      page = await launch({ proxyPort: proxy.address().port, env: { PATH: process.env.PATH, HOME: home } });
    });
    after(() => page?.close());

    const define = () => page.evaluate(loadElements);
    const becomes = (read, expected) => retry(async () => assert.deepEqual(await page.evaluate(read), expected));
    const fieldValue = (id) => page.evaluate((id) => document.getElementById(id).value, id);

    async function openWith(html) {
      await page.goto(urlOf("/blank.html"));
      await define();
      await page.evaluate((innerHTML) => void Object.assign(document.querySelector("main"), { innerHTML }), html);
    }

    async function openEditor(fragment = "") {
      await page.goto(urlOf("/blank.html"));
      await page.evaluate(() => localStorage.clear());
      await page.goto(urlOf(`/site/index.html${fragment}`));
      await becomes(() => document.body.classList.contains("loading"), false);
    }

    async function replaceText(selector, text) {
      await page.click(selector);
      await page.pressWithControl("a");
      await page.type(text);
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

    test("the editor takes typing, centres and colours it, and exports it", async () => {
      await openEditor();
      await replaceText("#source", "x");
      await replaceText("#visual", "Hi");
      await becomes(linesOfRow, ["Hi"]);
      await page.pressWithControl("a");
      await page.click("#align-center");
      await page.click('#palette [aria-label^="red"]');
      const word = toSpans(await fieldValue("source")).at(-1);
      assert.deepEqual([word.text.trim(), word.colorName], ["Hi", "red"]);
      assert.match((await page.evaluate(linesOfRow))[0], /^ {20,}Hi$/);
      assert.match(await fieldValue("output"), /^motd=.*\\u00A7c.*Hi$/);
    });

    test("Share link copies a link that opens the same draft", async () => {
      await openEditor();
      await replaceText("#source", "&ashared");
      await page.click("#share");
      await becomes(() => document.querySelector("#notice-text").textContent.startsWith("Copied a link"), true);
      await page.evaluate(() =>
        document.body.prepend(Object.assign(document.createElement("input"), { id: "pasted" })),
      );
      await page.click("#pasted");
      await page.pressWithControl("v");
      const { hash } = await retry(async () => new URL(await fieldValue("pasted")));
      await openEditor(hash);
      assert.equal(await fieldValue("source"), "&ashared");
    });
  });
}
