// The page beside a stand-in for the status service. tests/interop/page.test.mjs has the real one.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const CORS = { "Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Retry-After" };
let browser;

before(async () => {
  browser = await launchChromium();
});
after(() => browser?.close());

const online = (address) => [200, { address, online: true, motd: { raw: `§aHi ${address}`, plain: "Hi" } }];

/** Serves the page under /sub/, and with `answer` the route beside it. Gives its URL and what the route was asked. */
async function site(t, answer) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const [route, address] = /^\/sub\/v1\/status(?:\/(.+))?$/.exec(pathname) ?? [];
    if (route) asked.push(address ? `${decodeURIComponent(address)} ${searchParams.get("kind")}` : "probe");
    if (route && answer) {
      const [code, body, headers] = address ? await answer(decodeURIComponent(address)) : [200, { service: "motdkit" }];
      return response.writeHead(code, { ...CORS, ...headers }).end(JSON.stringify(body));
    }
    const name = pathname.slice("/sub/".length) || "index.html";
    const file = await readFile(join(root, "www", "dist", name)).catch(() => undefined);
    response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "text/plain" }).end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/sub/`, asked };
}

async function open(t, url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(url);
  await page.locator("body:not(.loading)").waitFor();
  return page;
}

async function ping(page, addresses) {
  await page.fill("#addresses", addresses);
  await page.click("#start-pings");
}

async function load(page, address) {
  await page.fill("#server-address", address);
  await page.keyboard.press("Enter");
}

const says = (page, selector, hasText) => page.locator(selector).filter({ hasText }).waitFor();
const lines = (page) => page.locator("#rows [part=motd] .line:first-child").allTextContents();

test("the editor starts from a server, and an offline one costs no text", async (t) => {
  const offline = [400, { online: false, error: { kind: "address", message: "<b>no address" } }];
  const { url, asked } = await site(t, (address) => (address.includes("/b") ? offline : online(address)));
  const page = await open(t, url);
  assert.deepEqual(asked, []);
  await load(page, " bedrock://a.example:1 ");
  await says(page, "#preview", "Hi bedrock://a.example:1");
  await load(page, "a/b?c#d");
  await says(page, "#notice-text", "<b>no address");
  assert.equal(await page.inputValue("#source"), "<green>Hi bedrock://a.example:1</green>");
  assert.deepEqual(asked, ["probe", "bedrock://a.example:1 auto", "a/b?c#d auto"]);
});

test("rows fill in as their servers answer, and keep the focus meanwhile", async (t) => {
  let release;
  const slow = new Promise((resolve) => {
    release = resolve;
  });
  const { url, asked } = await site(t, async (address) => {
    if (address === "slow") await slow;
    return address === "private" ? [403, { online: false, error: { message: "not public" } }] : online(address);
  });
  const page = await open(t, `${url}#servers`);
  await page.selectOption("#kind", "java");
  await ping(page, "# Mine\nslow\n\nquick, private # and again\nquick\n..");
  await says(page, "#live-progress", "3 of 4 servers pinged, 1 online");
  assert.deepEqual(await lines(page), ["Pinging…", "Hi quick", "Offline", "Offline"]);
  await page.getByLabel("Edit the MOTD of quick").focus();
  release();
  await says(page, "#live-progress", /4 of 4 servers pinged, 2 online$/);
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Edit the MOTD of quick");
  assert.deepEqual(asked.toSorted(), ["private java", "probe", "quick java", "slow java"]);
});

test("a refusal is asked again, and not before its time", async (t) => {
  const times = [];
  const { url } = await site(t, (address) => {
    times.push(performance.now());
    return times.length > 2 ? online(address) : [times.length === 1 ? 429 : 503, {}, { "Retry-After": "1" }];
  });
  const page = await open(t, `${url}#servers`);
  await ping(page, "a");
  await says(page, "#live-progress", "1 online");
  assert.ok(times.length === 3 && times[2] - times[0] > 1990, String(times));
});

test("when the service fails or the visitor stops, no server is called offline", async (t) => {
  const { url } = await site(
    t,
    (address) => ({ good: online(address), bad: [500, "Oops"] })[address] ?? new Promise(() => {}),
  );
  const page = await open(t, `${url}#servers`);
  await ping(page, "never\ngood");
  await says(page, "#live-progress", "1 of 2");
  await page.click("#stop-pings");
  await says(page, "#live-progress", "Stopped");
  assert.deepEqual(await lines(page), ["Hi good"]);
  await ping(page, "never\nbad");
  await says(page, "#notice-text", "answered 500");
  assert.deepEqual(await lines(page), []);
});

test("a site without the route asks for a service, and remembers it", async (t) => {
  const [own, named] = [await site(t), await site(t, online)];
  const page = await open(t, own.url);
  await load(page, "a");
  await says(page, "#service[open]", "no service of its own");
  await page.evaluate(axe.source);
  assert.deepEqual(await page.evaluate(async () => (await axe.run("#service", { preload: false })).violations), []);
  await page.click("#service-cancel");
  await says(page, "#load-server", "Load");

  await load(page, "a");
  for (const [typed, problem] of [
    ["javascript://x", "Write it as"],
    [own.url, "No motdkit service answers"],
  ]) {
    await page.fill("#service-url", typed);
    await page.keyboard.press("Enter");
    await says(page, "#service-problem", problem);
  }
  await page.fill("#service-url", `${named.url.slice("http://".length)}v1/status/b`);
  await page.keyboard.press("Enter");
  await says(page, "#preview", "Hi a");
  await page.reload();
  await load(page, "c");
  await says(page, "#preview", "Hi c");
  assert.deepEqual(named.asked, ["probe", "a auto", "probe", "c auto"]);
});
