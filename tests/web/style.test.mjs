import assert from "node:assert/strict";
import { test } from "node:test";
import { Formatting, layout, MinecraftColor, toHtml, WebColor } from "motdkit";
import { readGlyphs } from "../../scripts/font/sheets.mjs";
import { styleTest } from "./browser.mjs";

const covered = [...readGlyphs().keys()];
const WIDE = { width: 100_000 };

function widthsInPage(page, pieces, scale) {
  return page.evaluate(
    ([pieces, scale]) => {
      const main = document.querySelector("main");
      main.style.cssText = `font-size: ${8 * scale}px; width: max-content`;
      main.innerHTML = pieces.map((html) => `<div>${html}</div>`).join("");
      return [...main.querySelectorAll(".motd")].map((motd) => motd.getBoundingClientRect().width / scale);
    },
    [pieces, scale],
  );
}

test("the font covers ASCII, Latin-1 letters, small capitals and common symbols", () => {
  const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at));
  const wanted = [...range(0x20, 0x7e), ...range(0xc0, 0xff), ..."ªµºᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘǫʀꜱᴛᴜᴠᴡʏᴢ»«●┃✦•◆■▶►❤➥★⚡☠"];
  assert.deepEqual(
    wanted.filter((character) => !covered.includes(character)),
    [],
  );
});

styleTest("every glyph, regular and bold, is as wide in Chromium as layout says", async (page) => {
  // No MOTD can show a section sign.
  const cases = covered.filter((text) => text !== "§").flatMap((text) => [{ text }, { text, bold: true }]);
  for (const scale of [2, 6]) {
    const widths = await widthsInPage(
      page,
      cases.map((motd) => toHtml(motd)),
      scale,
    );
    const wrong = cases.filter((motd, index) => widths[index] !== layout(motd).lines[0].width);
    assert.deepEqual(wrong, []);
  }
});

styleTest("a styled line is as wide as layout says, at any size and with classes", async (page) => {
  const text = "  §6§lAVATAR fi §r§oTo, ffl §n§mÜber §bᴡᴏʀʟᴅ§l ✦★ Привет  ";
  const expected = layout(text, WIDE).lines[0].width;
  for (const scale of [1, 1.125, 2, 3]) {
    for (const width of await widthsInPage(page, [toHtml(text), toHtml(text, { classes: true })], scale)) {
      assert.ok(Math.abs(width - expected) < 0.1, `${width} for ${expected} at scale ${scale}`);
    }
  }
});

styleTest("other characters fall back to a system font", async (page) => {
  await widthsInPage(page, [toHtml("aա")], 2);
  const session = await page.context().newCDPSession(page);
  const { root } = await session.send("DOM.getDocument");
  await session.send("CSS.enable");
  const { nodeId } = await session.send("DOM.querySelector", { nodeId: root.nodeId, selector: ".motd" });
  const { fonts } = await session.send("CSS.getPlatformFontsForNode", { nodeId });
  assert.deepEqual(fonts.map((font) => [font.isCustomFont, font.glyphCount]).sort(), [
    [false, 1],
    [true, 1],
  ]);
});

styleTest("each class looks like the inline style that it stands for", async (page) => {
  const cases = ["java", "bedrock"].flatMap((edition) => {
    const codes = [...MinecraftColor.all(edition), ...Formatting.all(edition)].map(({ code }) => `§${code}x`);
    return [...codes, "§n§mx"].flatMap((text) => [true, false].map((shadow) => [text, { edition, shadow }]));
  });
  const looks = (classes) =>
    page.evaluate(
      (pieces) =>
        pieces.map((html) => {
          document.body.innerHTML = html;
          const style = getComputedStyle([...document.querySelectorAll("span")].at(-1));
          return [style.color, style.textShadow, style.fontWeight, style.fontStyle, style.textDecorationLine].join();
        }),
      cases.map(([text, options]) => toHtml(text, { ...options, classes })),
    );
  const inline = await looks(false);
  assert.ok(new Set(inline).size > 60);
  assert.deepEqual(await looks(true), inline);
});

styleTest("the class names of the first release still give their colours", async (page) => {
  const released = { "mc-bedrock-gray": "gray", "mc-minecoin-gold": "minecoin_gold", "mc-party-blue": "party_blue" };
  for (const material of "quartz iron netherite redstone copper gold emerald diamond lapis amethyst resin".split(" ")) {
    released[`mc-material-${material}`] = `material_${material}`;
  }
  for (const [className, name] of Object.entries(released)) {
    await page.$eval("main", (main, className) => void Object.assign(main, { className }), className);
    const color = await page.$eval("main", (main) => getComputedStyle(main).color);
    assert.equal(color, `rgb(${WebColor.fromHex(MinecraftColor.fromName(name, "bedrock").hex).rgb.join(", ")})`);
  }
});
