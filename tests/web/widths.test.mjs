import assert from "node:assert/strict";
import { test } from "node:test";
import { layout } from "motdkit";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { elementTest } from "./browser.mjs";
import { FOREIGN_MOTDS, lineWidths, show } from "./row.mjs";

async function assertWidths(page, statuses) {
  const widths = await page.evaluate(lineWidths, statuses);
  const wrong = statuses.flatMap(({ edition, motd }, index) => {
    const expected = layout(motd.raw, { edition, ampersand: false, hex: false }).lines.map(({ width }) => width);
    return String(widths[index]) === String(expected) ? [] : [{ ...motd, expected, drawn: widths[index] }];
  });
  assert.deepEqual(wrong, []);
}

const boxesOf = (page) =>
  page.$$eval(".box", (boxes) =>
    boxes.map((box) => ({ text: box.textContent, ...box.getBoundingClientRect().toJSON() })),
  );

elementTest("a line with characters that the font lacks is as wide as layout says", (page) =>
  assertWidths(
    page,
    FOREIGN_MOTDS.map((raw) => ({ motd: { raw } })),
  ),
);

elementTest("<minecraft-motd> is as wide as layout says and one line high, with or without noise", async (page) => {
  await page.$eval("main", (main) => main.style.setProperty("width", "max-content"));
  for (const text of ["§6服务器 §l한국어 🔥", "§kab한글 §l字", FOREIGN_MOTDS.at(-1)]) {
    await show(page, "minecraft-motd", { text });
    if (String(text).includes("§k")) await page.locator(".box .cell").first().waitFor();
    assert.equal((await page.locator(".motd").boundingBox()).width, 2 * layout(text).lines[0].width);
    for (const { height } of await boxesOf(page)) assert.equal(height, 18);
  }
});

elementTest("a sprite is 8 pixels wide, and has its name for a label", async (page) => {
  await show(page, "minecraft-motd", { text: { sprite: "item/apple" } });
  assert.equal((await page.getByRole("img", { name: /item\/apple/ }).boundingBox()).width, 16);
});

elementTest("boxed text is copied as it is", async (page) => {
  const text = "a 服务器 աmega 🇩🇪";
  await show(page, "minecraft-motd", { text });
  assert.equal(await page.innerText(".motd"), text);
});

elementTest("right-to-left words keep their order, across colours too", async (page) => {
  await show(page, "minecraft-motd", { text: "§aשלום §bעו§cלם" });
  const fromTheRight = (await boxesOf(page)).sort((a, b) => b.x - a.x).map(({ text }) => text);
  assert.deepEqual(fromTheRight, ["שלום", "עו", "לם"]);
});

elementTest("a page wraps Chinese anywhere, and Armenian between words", async (page) => {
  await page.$eval("main", (main) => main.style.setProperty("width", "80px"));
  const wrapped = async (text) => {
    await show(page, "minecraft-motd", { text });
    const byTop = new Map();
    for (const box of await boxesOf(page)) byTop.set(box.y, (byTop.get(box.y) ?? "") + box.text);
    return [...byTop.values()];
  };
  assert.deepEqual(await wrapped("欢迎来到服务器"), ["欢迎来到", "服务器"]);
  assert.deepEqual(await wrapped("աաաա բբբբ"), ["աաաա", "բբբբ"]);
});

elementTest("a huge text is shown whole, with a bounded number of boxes", async (page) => {
  const text = "字".repeat(20_000);
  await show(page, "minecraft-motd", { text });
  assert.equal(await page.textContent(".motd"), text);
  assert.equal(await page.locator(".box").count(), 4096);
});

const corpus = corpusPath("motds.jsonl");
const corpusTest = corpus ? elementTest : (name) => test(name, { skip: "MOTD_CORPUS is not set" });

corpusTest("every real MOTD is as wide in a row as layout says", async (page) => {
  const statuses = readJsonLines(corpus).map(({ edition, description }) => ({ edition, motd: { raw: description } }));
  assert.ok(statuses.length > 0);
  await assertWidths(page, statuses);
});
