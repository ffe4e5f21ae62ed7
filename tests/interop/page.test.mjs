// The page in Chromium, with a real service in front of a real server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { HOST, MOTDKIT, serve, startProgram } from "./harness.mjs";

let browser;

before(async () => {
  browser = await launchChromium();
});
after(() => browser?.close());

async function api(t, ...args) {
  const site = ["--site", join(root, "www", "dist")];
  const line = await startProgram(t, MOTDKIT, ["api", "--listen", `${HOST}:0`, ...site, ...args], /listening/);
  return `http://${line.match(/http=([\d.:]+)/)[1]}/`;
}

async function npmStart(t) {
  const child = spawn(process.execPath, ["scripts/serve.mjs"], { cwd: root, env: { ...process.env, PORT: "0" } });
  t.after(() => child.kill());
  return String(await once(child.stdout, "data")).match(/http:\S+/)[0];
}

async function open(t, url) {
  const page = await browser.newPage();
  t.after(() => page.close());
  page.setDefaultTimeout(60_000);
  await page.goto(url);
  await page.locator("body:not(.loading)").waitFor();
  return page;
}

async function pingAll(page, addresses) {
  await page.click("#servers-link");
  // Any other kind would also try Bedrock's ports, which are not ours.
  await page.selectOption("#kind", "java");
  await page.fill("#addresses", addresses.join("\n"));
  await page.click("#start-pings");
  await page.locator("#live-progress").getByText(`${addresses.length} of ${addresses.length} server`).waitFor();
  return page.locator("#rows [part=motd] .line:first-child").allTextContents();
}

for (const [name, start] of Object.entries({
  "motdkit api": (t) => api(t, "--allow-private"),
  "npm start": npmStart,
})) {
  test(`the page of ${name} starts from a server, fills in a list and saves a picture`, async (t) => {
    const address = `${HOST}:${(await serve(t, "--motd", "<#ff8800>Live \\<b>")).java}`;
    const page = await open(t, await start(t));
    await page.fill("#server-address", `java://${address}`);
    await page.click("#load-server");
    await page.locator("#preview").getByText("Live <b>").waitFor();
    assert.equal(await page.inputValue("#source"), "<#ff8800>Live \\<b></#ff8800>");
    await Promise.all([page.waitForEvent("download"), page.click("#save-picture")]);
    assert.deepEqual(await pingAll(page, [address, "not an address"]), ["Live <b>", "Offline"]);
  });
}

test("a service on another origin is named, and its limit on the rate costs no row", async (t) => {
  const address = `${HOST}:${(await serve(t, "--motd", "Live")).java}`;
  const [own, named] = [await api(t), await api(t, "--allow-private", "--rate", "1")];
  const page = await open(t, own);
  assert.deepEqual(await pingAll(page, [address]), ["Offline"]);

  await page.click("#choose-service");
  await page.fill("#service-url", named);
  await page.keyboard.press("Enter");
  await page.locator("#service").waitFor({ state: "hidden" });
  const codes = new Set();
  page.on("response", (response) => codes.add(response.status()));
  const spellings = ["@", "java://@", "JAVA://@", '"@"', "'@'", "http://@", "http://@/"];
  const addresses = spellings.map((spelling) => spelling.replace("@", address));
  assert.deepEqual(await pingAll(page, addresses), Array(addresses.length).fill("Live"));
  assert.deepEqual([...codes].sort(), [200, 429]);
});
