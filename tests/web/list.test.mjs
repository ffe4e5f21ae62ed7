import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { drop, frames, MARKED_UP_STATUS, MARKUP, notice, savedForms, siteTest } from "./browser.mjs";

// Saved by version 1 of `motdkit list --json`. It must open in every later release: never change it.
const SAVED = readFileSync(new URL("samples/list-v1.jsonl", import.meta.url), "utf8");

const listTest = (name, body) => siteTest(name, body, { fragment: "#servers" });
const names = (page) => page.locator("#rows .name").allTextContents();
const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const numbered = (length) =>
  Array.from({ length }, (_, index) => ({
    address: `s${index}.example.org`,
    online: true,
    motd: { raw: `§aServer ${index}`, plain: `Server ${index}` },
  }));

async function open(page, name, content) {
  await page.setInputFiles("#open-list-input", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.getByRole("heading", { name }).waitFor();
}

listTest("it starts with a sample marked as made up, and says why it cannot ping", async (page) => {
  assert.match(await page.innerText("#servers-view"), /made up[\s\S]*A browser cannot ping/);
  assert.equal((await names(page)).filter((name) => /\.example\.(org|net|com)$/.test(name)).length, 8);
});

listTest("saved output of version 1 opens whole, however it was saved", async (page) => {
  const statuses = SAVED.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const forms = { ...savedForms(SAVED), "a JSON array": JSON.stringify(statuses, null, 2) };
  for (const [form, bytes] of Object.entries(forms)) {
    await drop(page, form, bytes);
    await page.getByRole("heading", { name: form }).waitFor();
    assert.deepEqual(
      await names(page),
      statuses.map(({ address }) => address),
    );
    const lines = await page.locator("#rows [part=motd] .line").allTextContents();
    assert.deepEqual(lines.slice(0, 3), ["Made-up café ★", "Second line", "Offline"]);
    assert.equal(await page.locator("#rows img").count(), 1);
    assert.equal(await page.textContent("#notice-text"), "");
  }
});

listTest("search, sort and the online switch work together", async (page) => {
  const server = (address, online, latencyMs, plain) => ({ address, latencyMs, players: { online }, motd: { plain } });
  const down = { address: "a.example.org", online: false };
  await open(
    page,
    "l",
    jsonLines([server("c10.example.org", 5, 90, "ＳＫＹ block"), down, server("c9.example.org", 70, 200, "Sky wars")]),
  );
  const order = async (value) =>
    (await page.selectOption("#order", value)) && (await names(page)).map((name) => name.split(".")[0]).join();
  assert.equal(await order("players"), "c9,c10,a");
  assert.equal(await order("ping"), "c10,c9,a");
  assert.equal(await order("address"), "a,c9,c10");
  await page.check("#online-only");
  assert.equal(await order("file"), "c10,c9");
  await page.fill("#search", "block sky");
  assert.deepEqual([await names(page), await page.textContent("#list-count")], [["c10.example.org"], "1 of 3 servers"]);
  await page.fill("#search", "nothing");
  assert.equal(await page.isVisible("#no-match"), true);
});

listTest("of 5,000 rows only those near the screen exist, and all can be reached", async (page) => {
  await open(page, "big", jsonLines(numbered(5000)));
  assert.equal(await page.textContent("#list-count"), "5,000 servers");
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await page.getByText("Server 4999").waitFor();
  await page.evaluate(() => scrollBy(0, -300));
  await frames(page, 2);
  const shown = (await names(page)).map((name) => Number.parseInt(name.slice(1), 10));
  assert.ok(shown.length < 30);
  assert.deepEqual(
    shown,
    shown.map((_, index) => shown[0] + index),
  );
});

listTest("Tab walks past the rows that were first drawn", async (page) => {
  await open(page, "big", jsonLines(numbered(100)));
  await page.focus("#online-only");
  for (let row = 0; row < 30; row++) {
    await page.keyboard.press("Tab");
    await frames(page, 2);
  }
  await page.keyboard.press("Enter");
  await page.locator("#preview").getByText("Server 29").waitFor();
  assert.equal(await page.inputValue("#source"), "<green>Server 29</green>");
});

listTest("bad lines are named and the rest is shown; a wrong file changes nothing", async (page) => {
  const [first, second] = jsonLines(numbered(2)).split("\n");
  await open(page, "cut", `${first}\nnull\n\n${second}\n{"address":"cut`);
  await notice(page, /Skipped 2 lines.*: 2, 5\./);
  for (const [content, cause] of [
    ["a.example.org\n", /no line of it is a status/],
    ["", /empty/],
    ["x\n".repeat(2e5), /100,000 lines/],
  ]) {
    await drop(page, "wrong.txt", content);
    await notice(page, cause);
    assert.deepEqual(await names(page), ["s0.example.org", "s1.example.org"]);
  }
});

listTest("markup in every text field stays text, in the list and in the editor", async (page) => {
  const odd = { address: "odd", version: 7, players: null, latencyMs: "1", motd: [], favicon: {} };
  await open(page, MARKUP, jsonLines([MARKED_UP_STATUS, { ...MARKED_UP_STATUS, online: false }, odd]));
  assert.deepEqual(await names(page), [MARKUP, MARKUP, "odd"]);
  assert.equal(await page.locator("#rows p span").first().textContent(), `Java ${MARKUP}`);
  await page.locator("#rows button").first().click();
  await page.locator("#preview").getByText("<b>motd</b>").waitFor();
  assert.equal(await page.textContent("#preview .name"), MARKUP);
  assert.equal(await page.locator("main :is(img, b)").count(), 0);
});

listTest("a server's name heads its row, is searched, and goes to the editor", async (page) => {
  const [first, second] = numbered(2);
  await open(
    page,
    "named",
    jsonLines([
      { ...first, name: `§6${MARKUP}` },
      { ...second, name: "Lobby" },
    ]),
  );
  assert.deepEqual(await names(page), [MARKUP, "Lobby"]);
  await page.fill("#search", "lobby");
  assert.equal(await page.locator("#rows p span").first().textContent(), second.address);
  await page.locator("#rows button").click();
  assert.equal(await page.inputValue("#server-name"), "Lobby");
});
