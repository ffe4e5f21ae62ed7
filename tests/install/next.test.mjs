// Builds examples/next over the tarball, and visits it while it pings a stand-in on loopback.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { statusFrame } from "../service/stand-ins.mjs";
import { env, exec, here, install } from "./project.mjs";

const REPLY = {
  version: { name: "§aMade-up 1.21", protocol: 772 },
  players: { online: 3, max: 20, sample: [{ name: "MadeUp", id: "00000000-0000-0000-0000-000000000000" }] },
  description: { text: "§6Hello <b>\n§7from a stand-in" },
};
const LINES = ["Hello <b>", "from a stand-in"];

const online = createServer((socket) =>
  socket.on("error", () => {}).once("data", () => socket.end(statusFrame(REPLY))),
);
const broken = createServer((socket) => socket.destroy());
let next;
let browser;
let baseURL;

function announcedUrl(child) {
  return new Promise((resolve, reject) => {
    let output = "";
    child.stdout.on("data", (chunk) => {
      output += chunk;
      if (output.includes("Ready")) resolve(output.match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
    });
    child.on("exit", () => reject(new Error(`next start ended:\n${output}`)));
  });
}

before(async () => {
  const addresses = [];
  for (const server of [online, broken]) {
    await once(server.listen(0, "127.0.0.1"), "listening");
    addresses.push(`127.0.0.1:${server.address().port}`);
  }
  const folder = install(join(root, "examples", "next"));
  cpSync(join(here, "projects", "next-forms"), join(folder, "app", "forms"), { recursive: true });
  const program = join(folder, "node_modules", ".bin", "next");
  exec(folder, program, "build");
  next = spawn(program, ["start", "--hostname", "127.0.0.1", "--port", "0"], {
    cwd: folder,
    env: { ...env, SERVERS: addresses.join() },
    stdio: ["ignore", "pipe", "inherit"],
  });
  baseURL = await announcedUrl(next);
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  next?.kill();
  for (const server of [online, broken]) server.close();
});

async function visit(path, options, use) {
  const page = await browser.newPage({ baseURL, ...options });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(path);
  await use(page);
  await page.close();
  assert.deepEqual(faults, []);
}

async function assertList(page) {
  await page.getByRole("heading", { name: "Servers" }).waitFor();
  const lines = await page.locator("[part=motd] .line").allTextContents();
  assert.deepEqual(lines.slice(0, 3), [...LINES, "Offline"]);
}

async function assertDetails(page) {
  await page.locator("minecraft-motd").getByText("Made-up 1.21").waitFor();
  assert.deepEqual(await page.locator("[part=motd] .line").allTextContents(), LINES);
}

test("the list shows with no script", () => visit("/", { javaScriptEnabled: false }, assertList));

test("the list shows on first load, and both pages after navigation", () =>
  visit("/", {}, async (page) => {
    await page.waitForFunction(() => customElements.get("minecraft-server") && window.next?.router);
    await assertList(page);
    await page.locator(".players").hover();
    assert.match(await page.getByRole("tooltip").innerText(), /^MadeUp/);
    await page.getByRole("link", { name: "Details" }).first().click();
    await assertDetails(page);
    await page.evaluate(() => void Object.assign(window, { isSamePage: true }));
    await page.getByRole("link", { name: "All servers" }).click();
    await assertList(page);
    await page.getByRole("link", { name: "Details" }).first().click();
    await assertDetails(page);
    assert.equal(await page.evaluate(() => window.isSamePage), true);
  }));

test("the tags in JSX show on first load", () =>
  visit(`/server/${encodeURIComponent(`127.0.0.1:${online.address().port}`)}`, {}, assertDetails));

test("an object or a string draws, on first load and after navigation", () =>
  visit("/forms", {}, async (page) => {
    const allShow = async () => {
      for (const text of ["status object", "status string", "text object", "text string"]) {
        await page.getByText(`a ${text}`).waitFor();
      }
    };
    await allShow();
    await page.getByRole("link", { name: "All servers" }).click();
    await assertList(page);
    await page.goBack();
    await allShow();
  }));
