// The files in samples/ were saved by version 1. They must open in every later release: never change them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { drop, notice, SITE, siteTest, visit } from "./browser.mjs";
import { paste, press, preview, saved, shared, startFrom } from "./editor-page.mjs";

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8").trim();
const link = (value) => `#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;
const { version: _, ...SAMPLE_DRAFT } = JSON.parse(sample("draft-v1.txt"));

async function shown(page) {
  return {
    text: await page.inputValue("#source"),
    format: await page.inputValue("#format"),
    edition: await page.inputValue("[name=edition]:checked"),
    name: await page.textContent("#preview .name"),
    icon: await page.getAttribute("#preview img", "src"),
  };
}

async function share(page) {
  await page.click("#share");
  await notice(page, "Copied a link");
  return new URL(await page.evaluate(() => navigator.clipboard.readText()));
}

siteTest("a link of version 1 opens whole", async (page) => {
  await visit(page, sample("link-v1.txt"));
  assert.deepEqual(await shown(page), SAMPLE_DRAFT);
});

siteTest("a draft of version 1 opens whole", async (page) => {
  await page.evaluate((draft) => localStorage.setItem("motdkit.draft", draft), sample("draft-v1.txt"));
  await visit(page);
  assert.deepEqual(await shown(page), SAMPLE_DRAFT);
});

siteTest("whatever an earlier release stored opens with its text and its lines", async (page) => {
  for (const [stored, lines] of [
    [{ text: "&6One\n&7two" }, ["One", "two"]],
    [{ text: "§x§1§2§3§4§5§6Hex §nline", format: "legacy" }, ["Hex line"]],
    [{ text: "§nCopper\n§gtwo", edition: "bedrock" }, ["Copper", "two"]],
    [{ text: "   <B><hover:show_text:'x'>One<br>two<br>three" }, ["   One", "two"]],
    [{ text: '[\n "a",\n {"text": "b"}\n]', format: "json" }, ["ab"]],
    [{ text: "motd = \\u00A76one\\\n  two", format: "properties" }, ["onetwo"]],
    [{ text: "[lobby]\nmode=hard" }, ["[lobby]", "mode=hard"]],
    [{ text: "One", players: "many", centered: 5, java: 7 }, ["One"]],
  ]) {
    await page.evaluate((draft) => localStorage.setItem("motdkit.draft", JSON.stringify(draft)), {
      version: 1,
      ...stored,
    });
    for (const fragment of ["", link(stored)]) {
      await visit(page, fragment);
      const [text, edition] = [await page.inputValue("#source"), await page.inputValue("[name=edition]:checked")];
      assert.deepEqual([text, edition, await preview(page)], [stored.text, stored.edition ?? "java", lines]);
    }
  }
});

siteTest("nothing past the two lines that the list shows is saved or shared, however a text came in", async (page) => {
  const ways = {
    source: (text) => page.fill("#source", text),
    file: (text) => drop(page, "notes.txt", text).then(() => notice(page, "Took the MOTD")),
    paste: (text) => paste(page, "#visual", text),
    "a phone's paste": (text) => page.focus("#visual").then(() => page.keyboard.insertText(text)),
  };
  for (const text of [
    "Our notes\nfor the staff\nthe key is made-up",
    `${"Our notes go on. ".repeat(8)}It is made-up`,
  ]) {
    for (const [way, enter] of Object.entries(ways)) {
      await page.fill("#source", "x");
      await enter(text);
      await page.locator("#left-out").getByText("The rest is left out").waitFor();
      // An edit and a change of edition each write the source anew.
      for (const next of [
        () => {},
        () => press(page, "Bold"),
        () => page.getByLabel("Bedrock", { exact: true }).check(),
      ]) {
        await next();
        assert.match(await page.inputValue("#source"), /made-up/, way);
        for (const draft of [await shared(page), await saved(page)])
          assert.doesNotMatch(JSON.stringify({ ...draft, name: "" }), /made-up/, way);
      }
      await page.getByLabel("Java", { exact: true }).check();
    }
  }
});

siteTest("a line that was typed too wide is kept whole", async (page) => {
  await startFrom(page, `One\n${"W".repeat(43)}`);
  await page.keyboard.type(" and on");
  assert.deepEqual(
    [(await saved(page)).text, await page.textContent("#left-out")],
    [await page.inputValue("#source"), ""],
  );
});

siteTest("a new link carries everything to another visitor", async (page) => {
  await page.fill("#source", "  §g100% 🔥 #1\n<two> ");
  await page.fill("#server-name", "Made up & more");
  await page.selectOption("#format", "legacy");
  await page.getByLabel("Bedrock").check();
  const before = await shown(page);
  const url = await share(page);
  assert.equal(url.pathname, SITE);
  assert.match(url.hash, /^#v1\.[\w-]+$/);
  await page.evaluate(() => localStorage.clear());
  await visit(page, url.hash);
  assert.deepEqual(await shown(page), before);
});

siteTest("a link leaves out the rest of a pasted server.properties", async (page) => {
  await page.fill("#source", "rcon.password=made-up\nmotd=Hi\npvp=true");
  const { hash } = await share(page);
  assert.equal(JSON.parse(inflateSync(Buffer.from(hash.slice(4), "base64url"))).text, "motd=Hi");
  await page.selectOption("#format", "legacy");
  await page.click("#share");
  await notice(page, "holds a password");
});

siteTest("a broken link says why, and keeps what was typed", async (page) => {
  await page.fill("#source", "mine");
  for (const [fragment, cause] of [
    [sample("link-v1.txt").slice(0, -9), /cut short/],
    ["#v2.AAAA", /version 2/],
    ["#%%%", /damaged/],
    [link(null), /"text"/],
    [link({ text: "x", edition: "pocket" }), /"edition"/],
    [link({ text: "x", icon: "/icon.png" }), /"icon"/],
    [link({ text: "\n".repeat(1e6) }), /2,000 lines/],
    [link({ text: "x".repeat(50e6) }), /4 MiB/],
  ]) {
    await page.evaluate((hash) => Object.assign(location, { hash }) && undefined, fragment);
    await notice(page, cause);
    assert.equal(await page.inputValue("#source"), "mine");
  }
  await visit(page, "#v1.broken");
  await notice(page, /damaged/);
  assert.equal(await page.inputValue("#source"), "mine");
});

siteTest("looking at a link keeps the visitor's draft, and editing it survives a reload", async (page) => {
  await page.fill("#source", "mine");
  await visit(page, link({ text: "theirs" }));
  assert.equal(await page.inputValue("#source"), "theirs");
  await visit(page);
  assert.equal(await page.inputValue("#source"), "mine");
  await visit(page, link({ text: "theirs" }));
  await page.fill("#source", "ours");
  await page.reload();
  await page.locator("body:not(.loading)").waitFor();
  assert.equal(await page.inputValue("#source"), "ours");
});

siteTest("a draft of a later version is reported and left alone", async (page) => {
  await page.evaluate(() => localStorage.setItem("motdkit.draft", '{"version":2}'));
  await visit(page);
  await notice(page, /saved draft.*version 2/);
  assert.equal(await page.evaluate(() => localStorage.getItem("motdkit.draft")), '{"version":2}');
});
