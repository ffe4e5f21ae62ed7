// A Chromium and a loopback server for one test file. Every page fails its test if it throws, logs an error (as a
// breach of the Content-Security-Policy does), or asks another origin for anything.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";

export const SITE = "/some/sub-path/";
const BLANK = "/blank/";
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; font-src data:; " +
  "require-trusted-types-for 'script'";
const FOLDERS = { [SITE]: join(root, "www", "dist"), "/pkg/": join(root, "pkg", "dist") };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const BLANK_PAGE = '<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="data:,"><main></main>';

const server = createServer(async ({ url }, response) => {
  const { pathname, search } = new URL(url, "http://127.0.0.1");
  const [, folder, name] = pathname.match(/^(.*\/)(.*)$/);
  const file = name || "index.html";
  const body = folder === BLANK ? BLANK_PAGE : await readFile(join(FOLDERS[folder] ?? "/none", file)).catch(() => {});
  const policy = search === "?no-policy" ? {} : { "Content-Security-Policy": POLICY };
  if (body) response.writeHead(200, { "Content-Type": `${TYPES[extname(file)]}; charset=utf-8`, ...policy }).end(body);
  else response.writeHead(404).end();
});
let browser;

before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  server.close();
});

function pageTest(name, contextOptions, body) {
  test(name, async () => {
    const baseURL = `http://127.0.0.1:${server.address().port}`;
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ baseURL, permissions, ...contextOptions });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith(`${baseURL}/`) && !request.url().startsWith("data:")) faults.push(request.url());
    });
    try {
      await body(page);
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

/** A test on an empty page that has imported the elements, under a strict policy. */
export function elementTest(name, body) {
  pageTest(name, {}, async (page) => {
    await page.goto(BLANK);
    await page.evaluate(() => import("/pkg/element.js").then(() => {}));
    await body(page);
  });
}

/** A test on an empty page with style.css and no policy, as inline styles and `innerHTML` need. */
export function styleTest(name, body) {
  pageTest(name, {}, async (page) => {
    await page.goto(`${BLANK}?no-policy`);
    await page.addStyleTag({ url: "/pkg/style.css" });
    await page.evaluate(() =>
      Promise.all(["400", "700"].map((weight) => document.fonts.load(`${weight} 8px "Motdkit Pixel"`))),
    );
    await body(page);
  });
}

/** Imports an entry of the package into a page. */
export function load(page, entry) {
  return page.evaluate((entry) => import(`/pkg/${entry}.js`).then(() => document.fonts.ready).then(() => {}), entry);
}

/** Loads the demo page afresh. */
export async function visit(page, fragment = "") {
  await page.goto("about:blank");
  await page.goto(SITE + fragment);
  await page.locator("body:not(.loading)").waitFor();
}

/** A test on the demo page. */
export function siteTest(name, body, { fragment, ...contextOptions } = {}) {
  pageTest(name, contextOptions, async (page) => {
    // Good news fades after some seconds, which a loaded machine could spend between two steps of a test.
    await page.addInitScript(() => {
      const { setTimeout } = window;
      window.setTimeout = (callback, delay, ...rest) => (delay >= 5000 ? 0 : setTimeout(callback, delay, ...rest));
    });
    await visit(page, fragment);
    await body(page);
  });
}

/** Waits until the page's message matches. */
export function notice(page, pattern) {
  return page.locator("#notice-text").filter({ hasText: pattern }).waitFor();
}

export function frames(page, amount) {
  return page.evaluate(async (amount) => {
    for (let frame = 0; frame < amount; frame++) await new Promise(requestAnimationFrame);
  }, amount);
}

export async function drop(page, name, bytes, type = "") {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64, type]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name, { type }));
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64"), type],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** A text as people's tools save it. */
export function savedForms(text) {
  const windows = text.replaceAll("\n", "\r\n");
  const utf16 = Buffer.from(`\ufeff${windows}`, "utf16le");
  return {
    "UTF-8": Buffer.from(text),
    "UTF-8 with a byte-order mark and CRLF": Buffer.from(`\ufeff${windows}`),
    "UTF-16, as PowerShell writes": utf16,
    "UTF-16 big-endian": Buffer.from(utf16).swap16(),
  };
}

export function pngUrl(page, width, height = width) {
  return page.evaluate((size) => Object.assign(document.createElement("canvas"), size).toDataURL(), { width, height });
}

export const MARKUP = '<img src=x onerror="throw 1"><b>bold</b>"\'&amp;';

/** A status with markup in every text field. */
export const MARKED_UP_STATUS = {
  address: MARKUP,
  online: true,
  edition: MARKUP,
  latencyMs: 5,
  version: { name: MARKUP, protocol: MARKUP },
  players: { online: 1, max: 2, sample: [{ name: MARKUP, id: MARKUP }] },
  motd: { raw: { text: "<b>motd</b>", color: MARKUP, font: MARKUP }, plain: MARKUP, html: MARKUP },
  favicon: `data:image/png;base64,${MARKUP}`,
  error: { kind: MARKUP, message: MARKUP },
};
