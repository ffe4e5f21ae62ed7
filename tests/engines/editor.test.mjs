// An owner's first tasks in the editor, in all three browsers. tests/web has the details, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { center, toPlain, toSpans } from "motdkit";
import { inBrowsers, urlOf } from "./browsers.mjs";
import { editorIn } from "./editor-page.mjs";
import { runRandomEdits } from "./random-edits.mjs";
import { retry } from "./retry.mjs";

const OCEAN = 2;
const AUTO = { format: "auto" };
const sample = (name) => readFileSync(new URL(`../web/samples/${name}`, import.meta.url), "utf8").trim();
const unpacked = (fragment) => JSON.parse(inflateSync(Buffer.from(fragment.slice(4), "base64url")));

function assertCentered(text) {
  assert.equal(toPlain(text, AUTO), center(text, AUTO).toPlain());
}

inBrowsers(["Chromium", "Firefox", "WebKit"], (page, engine) => {
  const editor = editorIn(page);

  test("a retyped title stays centred through an export, a reload and a link", async () => {
    await editor.open();
    await page.click("#visual");
    await editor.keys("Control+Home", "Shift+End");
    await page.type("The Blue Lagoon of Long Names");
    const box = ["The Blue Lagoon of Long Names", "Season 4 is open » new maps, no lag"];
    const { source } = await editor.shows({ box, centered: [true, true], warnings: [], gauges: ["", ""] });
    assertCentered(source);
    assertCentered(await editor.exportTo("vanilla"));
    const fragment = await editor.share();
    await editor.reload();
    await editor.shows({ source, box, centered: [true, true] });
    await editor.open({ fragment });
    await page.click("#visual");
    await editor.keys("Control+End");
    await page.type("!!!");
    assertCentered((await editor.shows({ box: [box[0], `${box[1]}!!!`], centered: [true, true] })).source);
  });

  test("a gradient spreads over what is typed, and outlives a visit to Bedrock with a reload", async () => {
    await editor.startAfresh();
    await page.type("Blue Lagoon");
    await editor.pickGradient(OCEAN);
    await page.type(" SMP");
    const source = "<gradient:#5eead4:#3b82f6>Blue Lagoon SMP</gradient>";
    await editor.shows({ source, warnings: [] });
    assert.equal(await editor.exportTo("velocity"), `motd = "${source}"`);

    await page.click("[name=edition][value=bedrock]");
    const onBedrock = await editor.shows({ edition: "bedrock", preview: ["Blue Lagoon SMP"], warnings: [] });
    for (const { color } of toSpans(onBedrock.source, { edition: "bedrock" })) {
      const [red, , blue] = Buffer.from(color.slice(1), "hex");
      assert.ok(blue > red + 50, onBedrock.source);
    }
    assert.equal(onBedrock.output, `server-name=${onBedrock.source}`);
    await editor.reload();
    await editor.shows({ source: onBedrock.source });
    await page.click("[name=edition][value=java]");
    await editor.shows({ source });
  });

  test("a colour waits for what is typed next, and typed codes become styles", async () => {
    await editor.startAfresh();
    await page.type("My Server ");
    await editor.pickColor("red");
    await page.type("NEW");
    await editor.shows({ source: "My Server §cNEW" });
    await page.type(" &6Hello §lyou, R");
    await editor.shows({ source: "My Server §cNEW §6Hello §lyou, R", box: ["My Server NEW Hello you, R"] });
    await editor.set("#custom-hex", "12abEF");
    await page.click("#apply-custom");
    await page.type("x");
    const { source } = await editor.shows({ box: ["My Server NEW Hello you, Rx"], warnings: [] });
    assert.equal(toSpans(source).at(-1).color, "#12abef");
  });

  test("the source stays as it was typed until the box changes it", async () => {
    await editor.startAfresh();
    await page.click("#source");
    await page.type("<B><c:red>Hi");
    await page.click("#visual");
    await editor.keys("Control+End");
    await editor.shows({ source: "<B><c:red>Hi", box: ["Hi"] });
    await page.type("!");
    await editor.shows({ source: "<bold><red>Hi!</red></bold>" });
    await editor.keys("Control+z");
    await editor.shows({ source: "<B><c:red>Hi" });
  });

  test("a selection is centred, coloured and exported, and the choice of server is remembered", async () => {
    await editor.startAfresh("x");
    await editor.keys("Control+a");
    await page.type("Hi");
    await editor.keys("Control+a");
    await page.click("#align-center");
    await editor.pickColor("red");
    const { preview, output } = await editor.shows({ box: ["Hi"], centered: [true] });
    assert.match(preview[0], /^ {20,}Hi$/);
    assert.match(output, /^motd=.*\\u00A7c.*Hi$/);
    const line = await editor.exportTo("bungeecord");
    assert.match(line, /^motd: " +.*&cHi"$/);
    await editor.reload();
    await editor.shows({ output: line });
  });

  test("a warning's button mends it", async () => {
    for (const [text, warning, line] of [
      ["I ❤\ufe0f you", "invisible", "I ❤ you"],
      ["\\u00A76Gold", "escape", "Gold"],
    ]) {
      await editor.startAfresh(text);
      await editor.shows({ warnings: [warning] });
      await page.click("#checks button");
      await editor.shows({ warnings: [], preview: [line] });
    }
  });

  test("a wide SVG is cropped or fitted, and the short link leaves it out", async () => {
    await editor.startAfresh("&ashared");
    await page.evaluate(() => {
      const svg =
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 10"><path d="M0 0h40v10H0z" fill="red"/></svg>';
      const files = [new File([svg], "logo.svg", { type: "image/svg+xml" })];
      dispatchEvent(Object.assign(new Event("drop"), { dataTransfer: { files } }));
    });
    const opacityAtTopAndMiddle = async () => {
      const icon = Object.assign(new Image(), { src: document.querySelector("#save-icon").href });
      await icon.decode();
      const context = document.createElement("canvas").getContext("2d");
      context.drawImage(icon, 0, 0);
      return [2, 32].map((top) => context.getImageData(32, top, 1, 1).data[3]);
    };
    await retry(async () => assert.deepEqual(await page.evaluate(opacityAtTopAndMiddle), [255, 255]));
    await editor.set("#icon-fit", "fit");
    await retry(async () => assert.deepEqual(await page.evaluate(opacityAtTopAndMiddle), [0, 255]));

    assert.match(unpacked(await editor.share()).icon, /^data:image\/png/);
    const short = await editor.share("#share-short");
    assert.ok(short.length < 200 && !unpacked(short).icon, short);
  });

  test("Share link copies a link that opens the same draft, with its counts and version text", async () => {
    await editor.startAfresh("&ashared");
    await editor.set("#players-online", "345");
    assert.match((await editor.read()).corner, /^345\s*\/\s*100/);
    await editor.set("#version-text", "Back at six");
    await page.click("#share");
    await retry(async () => assert.match((await editor.read()).notice, /^Copied a link/));
    await page.evaluate(() => document.body.prepend(Object.assign(document.createElement("input"), { id: "pasted" })));
    await page.click("#pasted");
    await editor.keys("Control+v");
    const { hash } = await retry(
      async () => new URL(await page.evaluate(() => document.querySelector("#pasted").value)),
    );
    await editor.open({ fragment: hash });
    assert.match((await editor.shows({ source: "&ashared" })).corner, /^Back at six/);
    assert.deepEqual(unpacked(hash).players, { online: 345, max: 100 });
  });

  test("the link and the draft of version 1 open whole", async () => {
    const { text, format, edition, icon } = JSON.parse(sample("draft-v1.txt"));
    for (const stored of [{ fragment: sample("link-v1.txt") }, { draft: sample("draft-v1.txt") }]) {
      await editor.open(stored);
      await editor.shows({ source: text, format, edition, icon });
    }
  });

  test("at 390 pixels the box does not wrap the example, and the preview stays in view", async () => {
    await page.goto(urlOf("/blank.html"));
    // A frame, since not every browser makes so narrow a window.
    await page.evaluate(() => {
      localStorage.clear();
      const frame = Object.assign(document.createElement("iframe"), {
        src: "/site/index.html",
        width: 390,
        height: 400,
      });
      document.body.append(frame);
    });
    const measure = () => {
      const { contentDocument: inner } = document.querySelector("iframe");
      inner.querySelector("#source").scrollIntoView();
      const { top, bottom } = inner.querySelector("#preview").getBoundingClientRect();
      const heights = [...inner.querySelectorAll("#visual p")].map((line) => line.offsetHeight);
      return { isInView: top >= 0 && bottom < 200 && bottom > top, wraps: heights.map((height) => height > 30) };
    };
    await retry(async () => assert.deepEqual(await page.evaluate(measure), { isInView: true, wraps: [false, false] }));
  });

  test("after each of a run of random edits, the box, the source, the preview and the exports agree", async () => {
    const seed = Number(process.env.MOTD_SEED ?? engine.length);
    await runRandomEdits(page, editor, { seed, steps: Number(process.env.MOTD_EDITS ?? 40) });
  });
});
