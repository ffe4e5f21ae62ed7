// The page's clock is a fake one, and its `fetch` is counted, so that no test waits or guesses.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { lines, show } from "./row.mjs";

const online = (raw) => ({ body: { address: "a.example", online: true, motd: { raw } } });
const offline = (code, message) => ({ code, body: { online: false, error: { kind: "forbidden", message } } });

/** What the service answers next. */
let answers = [];
const service = createServer((_, response) => {
  const { code = 200, headers, body = "", act } = answers.shift() ?? { code: 500 };
  if (act) return act(response);
  const cors = { "Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Retry-After" };
  response.writeHead(code, { ...cors, "Cache-Control": "no-store", Connection: "close", ...headers });
  response.end(typeof body === "string" ? body : JSON.stringify(body));
});
// Another port is another origin.
const site = createServer((request, response) => {
  if (request.url === "/") return response.writeHead(200, { "Content-Type": "text/html" }).end("<main></main>");
  if (!/^\/\w+\.js$/.test(request.url)) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": "text/javascript" }).end(readFileSync(`${root}pkg/dist${request.url}`));
});
const urlOf = (server) => `http://127.0.0.1:${server.address().port}/`;
let browser;

before(async () => {
  for (const server of [service, site]) await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  for (const server of [service, site]) server.close().closeAllConnections();
});

function srcTest(name, body) {
  test(name, async () => {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    await page.goto(urlOf(site));
    await page.evaluate(async () => {
      const { fetch, requestAnimationFrame } = window;
      Object.assign(window, { signals: [], events: [], nextFrame: () => new Promise(requestAnimationFrame) });
      window.fetch = (url, options) => signals.push(options.signal) && fetch(url, options);
      for (const type of ["load", "error"]) document.addEventListener(type, () => events.push(type), true);
      await import("/element.js");
    });
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    try {
      await body(page);
    } finally {
      await page.close();
    }
    assert.deepEqual(faults, []);
  });
}

function showLive(page, given, attributes = {}) {
  answers = given;
  return show(page, "minecraft-server", {}, { src: urlOf(service), ...attributes });
}

const shows = (page, text) => page.locator("[part=motd]").filter({ hasText: text }).waitFor();

/** The number of requests so far, once the page has seen what is on screen and the seconds have passed. */
async function requestsAfter(page, seconds) {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 4; frame++) await nextFrame();
  });
  await page.clock.runFor(seconds * 1000);
  return page.evaluate(() => signals.length);
}

srcTest("a row loads its status once, and without src asks for nothing", async (page) => {
  await show(page, "minecraft-server", {}, { refresh: "1" });
  assert.equal(await requestsAfter(page, 10), 0);
  await showLive(page, [online("§aLive")]);
  await shows(page, "Live");
  assert.equal(await page.textContent(".name"), "a.example");
  assert.equal(await page.$eval("minecraft-server", (row) => row.status.online), true);
  assert.equal(await requestsAfter(page, 3600), 1);
  assert.deepEqual(await page.evaluate(() => events), ["load"]);
});

srcTest("it loads and refreshes only while it is on screen, in a tab in view, and in the page", async (page) => {
  const moveTo = (top) => page.$eval("main", (main, top) => main.style.setProperty("padding-top", top), top);
  const hideTab = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await moveTo("5000px");
  await showLive(page, ["one", "two", "three", "four"].map(online), { refresh: "60" });
  assert.equal(await requestsAfter(page, 600), 0);
  await moveTo("0");
  await shows(page, "one");
  assert.equal(await requestsAfter(page, 59), 1);
  assert.equal(await requestsAfter(page, 1), 2);
  await shows(page, "two");

  await moveTo("5000px");
  assert.equal(await requestsAfter(page, 600), 2);
  await moveTo("0");
  await shows(page, "three");
  await hideTab(true);
  assert.equal(await requestsAfter(page, 600), 3);
  await hideTab(false);
  await shows(page, "four");
  await page.$eval("minecraft-server", (row) => row.remove());
  assert.equal(await requestsAfter(page, 600), 4);
});

srcTest("an offline server and a refused address show the service's reason", async (page) => {
  for (const code of [200, 400, 403]) {
    await showLive(page, [offline(code, `reason ${code}`)]);
    await shows(page, `reason ${code}`);
    assert.equal((await lines(page))[0], "Offline");
  }
});

srcTest("a failure to load names its cause, and never passes for an offline server", async (page) => {
  const failures = [
    [{ code: 404 }, "The service answered HTTP 404"],
    [{ code: 403, body: "Forbidden" }, "The service answered HTTP 403"],
    [{ code: 502, body: online("no").body }, "The service answered HTTP 502"],
    [{ code: 429 }, "The service is busy"],
    ...["<html>", "null", "7", "[]", '{"message":"hi"}'].map((body) => [{ body }, "The answer is not a status"]),
    [online("x".repeat(5_000_000)), "The answer is over 4 MiB"],
    [{ act: (response) => response.end("{}") }, "No connection, or blocked by CORS"],
  ];
  for (const [answer, cause] of failures) {
    await showLive(page, [answer]);
    await shows(page, "Can't load");
    assert.deepEqual(await lines(page), ["Can't load the status", cause]);
  }
  assert.deepEqual(await page.evaluate(() => events), Array(failures.length).fill("error"));
});

srcTest("a silent service times out, and a later try recovers", async (page) => {
  const asked = once(service, "request");
  await showLive(page, [{ act() {} }, online("Back")]);
  await asked;
  assert.deepEqual(await lines(page), ["Pinging…"]);
  await page.clock.runFor(30_000);
  await shows(page, "No answer in 30 seconds");
  assert.equal(await requestsAfter(page, 3), 2);
  await shows(page, "Back");
});

srcTest("Retry-After outlasts refresh, in seconds or as a date", async (page) => {
  const inTwoMinutes = async () => new Date((await page.evaluate(() => Date.now())) + 120_000).toUTCString();
  for (const [code, value] of [
    [429, () => "120"],
    [503, inTwoMinutes],
  ]) {
    await showLive(page, [{ code, headers: { "Retry-After": await value() } }, online("Served")], { refresh: "5" });
    await shows(page, "busy");
    const sent = await requestsAfter(page, 0);
    assert.equal(await requestsAfter(page, 119), sent);
    assert.equal(await requestsAfter(page, 3), sent + 1);
    await shows(page, "Served");
  }
});

srcTest("a busy service leaves the shown status, and a broken one does not", async (page) => {
  await showLive(page, [{ code: 503 }, { code: 500 }], { status: JSON.stringify(online("Given").body) });
  while (!(await page.evaluate(() => signals[0]?.aborted))) await requestsAfter(page, 0);
  assert.deepEqual(await lines(page), ["Given"]);
  assert.equal(await requestsAfter(page, 3), 2);
  await shows(page, "HTTP 500");
  // The second failure waits twice as long.
  assert.equal(await requestsAfter(page, 3.9), 2);
  assert.equal(await requestsAfter(page, 2.2), 3);
});

srcTest("a new src ends the old request, and no src brings back what was given", async (page) => {
  const asked = once(service, "request");
  await showLive(page, [{ act() {} }, online("Second")], { status: JSON.stringify(online("Given").body) });
  await asked;
  await page.$eval("minecraft-server", (row) => void Object.assign(row, { src: `${row.src}other` }));
  await shows(page, "Second");
  assert.deepEqual(await page.evaluate(() => [signals[0].aborted, events]), [true, ["load"]]);
  await page.$eval("minecraft-server", (row) => row.removeAttribute("src"));
  assert.deepEqual(await lines(page), ["Given"]);
});

srcTest("an odd refresh never floods the service", async (page) => {
  for (const [refresh, more] of Object.entries({ "-1": 0, 0: 0, soon: 0, "1e12": 0, 0.001: 1 })) {
    await showLive(page, [online("Live"), online("Again")], { refresh });
    await shows(page, "Live");
    const sent = await requestsAfter(page, 0);
    assert.equal(await requestsAfter(page, 0.9), sent, refresh);
    assert.equal(await requestsAfter(page, 0.2), sent + more, refresh);
  }
});
