// `motdkit/lite/element`, held against `motdkit/element`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { layout } from "motdkit";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { frames, load, MARKED_UP_STATUS, pngUrl, styleTest } from "./browser.mjs";
import { FOREIGN_MOTDS, lines, show } from "./row.mjs";

const WORKLOAD = readJsonLines(new URL("../../benches/workload.jsonl", import.meta.url));
const rowOf = ({ edition, description }) => ({ edition, motd: { raw: description }, players: { online: 1, max: 2 } });

/** What each tag holds for each value. The two entries have the same CSS and font, so these decide the pixels. */
function drawings(page, statuses) {
  return page.evaluate((json) => {
    const [row, motd] = ["server", "motd"].map((tag) =>
      document.body.appendChild(document.createElement(`minecraft-${tag}`)),
    );
    const drawn = (element, properties) => Object.assign(element, properties).shadowRoot.innerHTML;
    return JSON.parse(json).map((status) => {
      const raw = status.description ?? status.motd.raw;
      const texts = [status, raw, status.motd].map((text) => drawn(motd, { text, format: null }));
      const asJson = drawn(motd, { text: JSON.stringify(raw), format: "json" });
      return [drawn(row, { status }), ...texts, asJson].join("\n");
    });
  }, JSON.stringify(statuses));
}

async function assertSameDrawings(page, statuses) {
  await load(page, "lite-element");
  const light = await drawings(page, statuses);
  await page.reload();
  await load(page, "element");
  const full = await drawings(page, statuses);
  for (const [index, drawing] of full.entries()) assert.equal(light[index], drawing);
}

styleTest("it draws what the full entry draws", (page) =>
  assertSameDrawings(page, [
    ...WORKLOAD.slice(0, 100).map(rowOf),
    ...FOREIGN_MOTDS.map((description) => ({ description, version: { name: "§aSoon", protocol: "-1" } })),
    { motd: { raw: { translate: "%s and %s", with: [1.5, { keybind: "key.jump" }] } } },
    { motd: { raw: "x".repeat(2 ** 21) }, edition: "bedrock", level: "World" },
    ...["&6Hi", null, [], { description: "Inner" }].map((raw) => ({ motd: { raw } })),
    MARKED_UP_STATUS,
  ]),
);

const corpus = corpusPath("motds.jsonl");
const corpusTest = corpus ? styleTest : (name) => test(name, { skip: "MOTD_CORPUS is not set" });

corpusTest("it draws every real MOTD and reply as the full entry does", (page) =>
  assertSameDrawings(page, [
    ...readJsonLines(corpus).map(rowOf),
    ...readJsonLines(corpusPath("statuses.jsonl")).filter((reply) => reply.description),
  ]),
);

styleTest("it has the pixels of the full entry, which needs no style sheet", async (page) => {
  const status = { description: "§6§lBold §r§o§nand more\n§b字 ✦ Ünï", favicon: await pngUrl(page, 64) };
  const pictures = [];
  for (const entry of ["lite-element", "element"]) {
    await load(page, entry);
    await show(page, "minecraft-server", { status });
    await page.evaluate(() => document.fonts.ready.then(() => {}));
    await frames(page, 2);
    pictures.push(await page.locator("minecraft-server").screenshot());
    await page.reload();
  }
  assert.ok(pictures[0].equals(pictures[1]));
});

styleTest("its lines are those of layout, and it loads no other module", async (page) => {
  const scripts = [];
  page.on("request", (request) => request.url().endsWith(".js") && scripts.push(request.url().split("/").at(-1)));
  await load(page, "lite-element");
  const raw = `§6${"word ".repeat(40)}`;
  await show(page, "minecraft-server", { status: { motd: { raw } } });
  assert.deepEqual(
    await lines(page),
    layout(raw).lines.map(({ spans }) => spans[0].text),
  );
  assert.deepEqual(scripts, ["lite-element.js", "animate.js"]);
  assert.doesNotMatch(readFileSync(new URL("../../pkg/dist/lite-element.js", import.meta.url), "utf8"), /d09GMg/);
});

styleTest("a live row loads its status", async (page) => {
  await page.route("**/status", (route) => route.fulfill({ json: { online: true, motd: { raw: "§aLive" } } }));
  await load(page, "lite-element");
  await show(page, "minecraft-server", { src: "/status" });
  await page.getByText("Live").waitFor();
});

styleTest("what it cannot read names the full entry, whose arrival draws it", async (page) => {
  await load(page, "lite-element");
  await page.evaluate(async () => {
    const { Motd } = await import("/pkg/index.js");
    const cases = [
      { text: "<b>one", format: "minimessage" },
      { text: "motd=two", format: "properties" },
      { text: '{"description":"three"}', format: "auto" },
      { text: Motd.parse("four") },
      { text: new TextEncoder().encode("five") },
    ];
    for (const properties of cases)
      document.body.append(Object.assign(document.createElement("minecraft-motd"), properties));
  });
  const texts = () => page.locator("minecraft-motd .motd").allTextContents();
  assert.equal((await texts()).filter((text) => text.includes("motdkit/element")).length, 5);
  await load(page, "element");
  assert.deepEqual(await texts(), ["one", "two", "three", "four", "five"]);
});

styleTest("in either order, both entries give the tags the full one's readers, font and classes", async (page) => {
  for (const order of [
    ["lite-element", "element"],
    ["element", "lite-element"],
  ]) {
    await page.reload();
    for (const entry of order) await load(page, entry);
    await show(page, "minecraft-motd", { text: "<b>Hi", format: "minimessage" });
    await page.evaluate(() => document.fonts.ready.then(() => {}));
    assert.equal((await page.getByText("Hi").boundingBox()).width, 2 * layout("§lHi").lines[0].width);
    for (const entry of order) {
      const isOwn = async (motd, entry) => motd instanceof (await import(`/pkg/${entry}.js`)).MinecraftMotdElement;
      assert.ok(await page.$eval("minecraft-motd", isOwn, entry));
    }
  }
});
