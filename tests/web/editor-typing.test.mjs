// Typing into the styled box: input methods, atoms, and text that looks like something else.
import assert from "node:assert/strict";
import { siteTest } from "./browser.mjs";
import { box, keys, press, preview, source, startFrom, warnings } from "./editor-page.mjs";

/** Gives a function that goes through an input method's candidates, and commits the last. */
async function inputMethodOf(page) {
  const session = await page.context().newCDPSession(page);
  return async (...candidates) => {
    for (const text of candidates) {
      await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    }
    await session.send("Input.insertText", { text: candidates.at(-1) });
  };
}

const sourceBecomes = (page, text) =>
  page
    .waitForFunction((text) => document.querySelector("#source").value === text, text)
    .catch(async () => assert.equal(await source(page), text));

siteTest("an input method's text lands at the caret, though its neighbour is the same character", async (page) => {
  const compose = await inputMethodOf(page);
  for (const [before, after] of [
    ["", ""],
    ["§6", ""],
    ["<gradient:red:blue>", "</gradient>"],
  ]) {
    await startFrom(page, `${before}天下${after}`);
    await keys(page, "Control+Home");
    await compose("t", "tian", "天");
    await compose("k", "kong", "空");
    await sourceBecomes(page, `${before}天空天下${after}`);
    assert.deepEqual(await box(page), ["天空天下"]);
  }
});

siteTest("a phone's words take the colour that waits, replace a selection, and may hold a code", async (page) => {
  const compose = await inputMethodOf(page);
  await startFrom(page, "My ");
  await press(page, "red (§c)");
  await compose("N", "NE", "NEW");
  await sourceBecomes(page, "My §cNEW");
  await keys(page, "Shift+ArrowLeft", "Shift+ArrowLeft");
  await compose("o", "ow");
  await sourceBecomes(page, "My §cNow");
  await compose(" ");
  await compose("&", "&6", "&6H", "&6Hi");
  await sourceBecomes(page, "My §cNow §6Hi");
});

siteTest("composing over all of the example leaves one centred line", async (page) => {
  await page.focus("#visual");
  await keys(page, "Control+a");
  await (await inputMethodOf(page))("ㅅ", "새", "생");
  await page.waitForFunction(() => document.querySelector("#visual").textContent === "생");
  assert.deepEqual(await box(page), ["생"]);
  assert.match((await preview(page))[0], /^ {20,}생$/);
});

siteTest("a gradient outlives the deletion of its text, and the next line gets its own", async (page) => {
  await startFrom(page, "<rainbow>Old</rainbow>");
  await keys(page, "Backspace", "Backspace", "Backspace");
  await page.keyboard.type("New\ntwo");
  assert.equal(await source(page), "<rainbow>New</rainbow>\n<rainbow>two</rainbow>");
});

siteTest("a line that is pasted over a centred one is centred", async (page) => {
  await startFrom(page, "Old");
  await press(page, "Centre");
  await page.evaluate(() => navigator.clipboard.writeText("&6New title"));
  await keys(page, "Control+a", "Control+v");
  assert.match(await source(page), /^[ §lr]{20,}§6New title$/);
});

siteTest("a typed code can be undone into text, and an ampersand in a word is text", async (page) => {
  await startFrom(page, "");
  await page.keyboard.type("R&D &6");
  await keys(page, "Control+z");
  assert.deepEqual([await box(page), await preview(page)], [["R&D &6"], ["R&D &6"]]);
});

siteTest("words that look like a setting or a tag stay words", async (page) => {
  for (const text of [
    "Password: ask us",
    "token=1\nmode=hard",
    "motd=Hi",
    "[EU]\n# 1",
    "<red>",
    '{"a":1}',
    "line1=x",
  ]) {
    await startFrom(page, "");
    await page.keyboard.type(text);
    assert.deepEqual([await box(page), await preview(page)], [text.split("\n"), text.split("\n")]);
    assert.equal(await page.textContent("#left-out"), "", text);
  }
});

siteTest("a placeholder is one piece, shows its count, and reaches MiniMOTD as a tag", async (page) => {
  await startFrom(page, "");
  await page.keyboard.type("<online_players> of ");
  await press(page, "Symbols");
  await press(page, "Most players");
  await page.fill("#players-online", "7");
  assert.deepEqual([await preview(page), await warnings(page)], [["7 of 100"], []]);
  await page.selectOption("#destination", "minimotd");
  assert.equal(await page.inputValue("#output"), 'line1="<online_players> of <max_players>"\nline2=""');
  await press(page, "Centre");
  assert.equal(await page.textContent("#left-out"), "");
  await page.focus("#visual");
  await keys(page, "Control+End", "Backspace");
  assert.deepEqual(await box(page), ["<online_players> of "]);
});

siteTest("Bedrock offers no second line, gradient, hex colour or centring, and Java gets them back", async (page) => {
  const example = await source(page);
  await page.getByLabel("Bedrock", { exact: true }).check();
  for (const tool of ["#align-center", "[aria-controls=gradient]", "#custom-hex", "#strikethrough"]) {
    assert.equal(await page.isVisible(tool), false, tool);
  }
  assert.deepEqual(await warnings(page), []);
  await page.focus("#visual");
  await keys(page, "Control+End", "Enter", "!");
  await page.getByLabel("Java", { exact: true }).check();
  assert.equal((await source(page)).split("\n")[0], example.split("\n")[0]);
  assert.match((await preview(page))[1], /^ +Season.*lag!$/);
});
