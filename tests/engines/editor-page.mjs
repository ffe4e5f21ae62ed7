// What an owner does and sees in the editor, in any of the browsers.
import assert from "node:assert/strict";
import { urlOf } from "./browsers.mjs";
import { retry } from "./retry.mjs";

/** Runs in a page. */
function readPage() {
  const byId = (id) => document.getElementById(id);
  const charactersOf = (line) => {
    const characters = [];
    for (const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
      const { data, parentElement } = walker.currentNode;
      const channels = getComputedStyle(parentElement).color.match(/\d+/g).slice(0, 3);
      const color = `#${channels.map((value) => Number(value).toString(16).padStart(2, "0")).join("")}`;
      const [bold, italic] = [".mc-bold", ".mc-italic"].map((name) => parentElement.closest(name) !== null);
      characters.push(...Array.from(data, (text) => ({ text, color, bold, italic })));
    }
    return characters;
  };
  const lines = [...byId("visual").children];
  const row = byId("preview").shadowRoot;
  const previewLines = [...row.querySelectorAll("[part=motd] .line")];
  return {
    source: byId("source").value,
    format: byId("format").value,
    edition: document.querySelector("[name=edition]:checked").value,
    box: lines.map((line) => line.textContent),
    boxCharacters: lines.map(charactersOf),
    centered: lines.map((line) => line.classList.contains("centered")),
    preview: previewLines.map((line) => line.textContent),
    previewCharacters: previewLines.map(charactersOf),
    corner: row.querySelector(".players")?.textContent,
    icon: row.querySelector("img")?.src,
    output: byId("output").value,
    warnings: [...document.querySelectorAll("#checks li:not(.fine) strong")].map((label) => label.textContent),
    gauges: [...document.querySelectorAll("#gauges li")].map((gauge) => gauge.className),
    leftOut: byId("left-out").textContent,
    notice: byId("notice-text").textContent,
    faults: window.faults,
  };
}

/** Runs in a page. */
function setField([selector, value]) {
  const field = Object.assign(document.querySelector(selector), { value });
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
}

export function editorIn(page) {
  async function load(fragment) {
    await page.goto(urlOf(`/site/index.html${fragment}`));
    await retry(async () => assert.ok(await page.evaluate(() => !document.body.classList.contains("loading"))));
    await page.evaluate(() => {
      window.faults = [];
      addEventListener("error", ({ message }) => window.faults.push(message));
    });
  }

  const editor = {
    /** As a new visitor, or as one with this saved draft. */
    async open({ fragment = "", draft } = {}) {
      await page.goto(urlOf("/blank.html"));
      await page.evaluate((draft) => {
        localStorage.clear();
        if (draft) localStorage.setItem("motdkit.draft", draft);
      }, draft);
      await load(fragment);
    },
    async reload() {
      await page.goto(urlOf("/blank.html"));
      await load("");
    },
    read: () => page.evaluate(readPage),
    /** Waits until these parts of the page are so, and gives all of it. */
    shows: (expected) =>
      retry(async () => {
        const seen = await editor.read();
        assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, seen[key]])), expected);
        assert.deepEqual(seen.faults, []);
        return seen;
      }),
    set: (selector, value) => page.evaluate(setField, [selector, value]),
    async keys(...chords) {
      for (const chord of chords) await page.press(chord);
    },
    /** With an empty source, and the caret in the box. */
    async startAfresh(source = "") {
      await editor.open({ draft: JSON.stringify({ version: 1, text: source }) });
      await page.click("#visual");
    },
    pickColor: (name) => page.click(`#palette [aria-label^="${name}"]`),
    async pickGradient(number) {
      if (await page.evaluate(() => document.querySelector("#gradient").hidden))
        await page.click("[aria-controls=gradient]");
      await page.click(`#presets > :nth-child(${number})`);
    },
    async exportTo(destination) {
      await editor.set("#destination", destination);
      return page.evaluate(() => document.querySelector("#output").value);
    },
    /** Gives the link's fragment. */
    async share(button = "#share") {
      await page.evaluate(() => void Object.assign(document.querySelector("#share-link"), { value: "" }));
      await page.click(button);
      return retry(async () => new URL(await page.evaluate(() => document.querySelector("#share-link").value)).hash);
    },
  };
  return editor;
}
