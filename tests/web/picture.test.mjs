// The PNG, the SVG and <minecraft-server> are three drawings of one row.
import assert from "node:assert/strict";
import { bannerPng, bannerSvg } from "motdkit/image";
import { readGlyphs } from "../../scripts/font/sheets.mjs";
import { elementTest } from "./browser.mjs";

const urlOf = (type, content) => `data:image/${type};base64,${Buffer.from(content).toString("base64")}`;
const online = (raw, more) => ({
  address: "play.example.com",
  players: { online: 7, max: 20 },
  motd: { raw },
  ...more,
});

/** How many pixels of two pictures differ by more than `tolerance` in a channel, as Chromium decodes them. */
function differing(page, urls, tolerance) {
  return page.evaluate(
    async ([urls, tolerance]) => {
      const pixelsOf = async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return context.getImageData(0, 0, image.width, image.height).data;
      };
      const [a, b] = await Promise.all(urls.map(pixelsOf));
      if (a.length !== b.length) return Infinity;
      let count = 0;
      for (let at = 0; at < a.length; at += 4) {
        count += [0, 1, 2, 3].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > tolerance);
      }
      return count;
    },
    [urls, tolerance],
  );
}

async function screenshot(page, status, more) {
  await page.evaluate(
    async (properties) => {
      const row = Object.assign(document.createElement("minecraft-server"), properties);
      document.querySelector("main").replaceChildren(row);
      await document.fonts.ready;
      await Promise.all([...row.shadowRoot.querySelectorAll("img")].map((icon) => icon.decode()));
    },
    { status, ...more },
  );
  return urlOf("png", await page.locator("minecraft-server").screenshot());
}

function makeIcon(page) {
  return page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
    const context = canvas.getContext("2d");
    for (let band = 0; band < 8; band++) {
      context.fillStyle = `hsl(${45 * band} 80% 50% / ${band === 3 ? 0.5 : 1})`;
      context.fillRect(8 * band, 3 * band, 7, 40);
    }
    return canvas.toDataURL();
  });
}

/** Every glyph of the font, regular and bold. One line a row, since accents reach into the line above. */
function glyphRows() {
  const all = [...readGlyphs().keys()].filter((character) => character !== "§");
  const lines = Array.from({ length: Math.ceil(all.length / 24) }, (_, at) =>
    all.slice(24 * at, 24 * at + 24).join(""),
  );
  return lines.flatMap((text) => [false, true].map((bold) => online({ text: `\n${text}`, bold, color: "white" })));
}

elementTest("the PNG and the SVG have the same pixels", async (page) => {
  const text = "§6§lBold §r§o§bitalic §nand §mlines §kxx\n§f你好 §l한글 §oΩ① ✦";
  const shaded = { text: "a shadow of its own", shadow_color: 0x80ff0000, underlined: true };
  const rows = [online(text, { favicon: await makeIcon(page), latencyMs: 200 }), online(shaded), { online: false }];
  for (const status of rows) {
    for (const options of [{}, { scale: 4, background: "light" }, { scale: 6, background: "clear" }]) {
      const urls = [urlOf("png", bannerPng(status, options)), urlOf("svg+xml", bannerSvg(status, options))];
      assert.equal(await differing(page, urls, 2), 0, JSON.stringify([status.motd, options]));
    }
  }
});

elementTest("the element has the pixels of the PNG", async (page) => {
  const rows = [
    online("§6§lGold bold §r§bcolour §nunder§r §mstruck  §r\n§7default", {
      favicon: await makeIcon(page),
      latencyMs: 40,
    }),
    online(
      "A line that is too long for the list is broken at its last space, and the rest of it, this part, is dropped",
    ),
    online({ text: "a shadow of its own", shadow_color: 0x80ff0000 }, { latencyMs: 700, players: undefined }),
    {
      address: "a-name-that-is-much-too-long-for-the-row.play.example.com",
      online: false,
      error: { message: "refused" },
    },
    online("§n§cunder§a§nlines §r§n§m§bboth§r a|b", { version: { name: "§6Back §r§lsoon", protocol: -1 } }),
    online("An old server", { version: { name: `§fLeft${" ".repeat(70)}§a1/2`, protocol: 1337 } }),
    online("No name", { version: { protocol: 0 }, latencyMs: 1 }),
    online("§gOne\nTwo", { edition: "bedrock", level: "§lWorld", version: { name: "1.21.50", protocol: 1001 } }),
    online("", { edition: "bedrock", level: "World" }),
    ...glyphRows(),
  ];
  const wrong = [];
  for (const status of rows) {
    const count = await differing(page, [urlOf("png", bannerPng(status)), await screenshot(page, status)], 2);
    if (count > 0) wrong.push([count, status.motd?.raw]);
  }
  assert.deepEqual(wrong, []);
});

elementTest("italics lean alike, but that Chromium smooths their edges", async (page) => {
  const status = online("§f§oLeaning letters §lHILL 1.21");
  assert.equal(await differing(page, [urlOf("png", bannerPng(status)), await screenshot(page, status)], 160), 0);
});

elementTest("the element and the banner draw a row for the same client", async (page) => {
  const status = online("Hi", { version: { name: "Paper 1.8.8", protocol: 47 }, latencyMs: 20 });
  const pictures = [];
  for (const protocol of [47, 769]) {
    pictures.push(await screenshot(page, status, { protocol }));
    assert.equal(await differing(page, [urlOf("png", bannerPng(status, { protocol })), pictures.at(-1)], 2), 0);
  }
  assert.ok((await differing(page, pictures, 2)) > 100);
});

elementTest("a character that browsers hide is a box in the element, as it is in the PNG", async (page) => {
  for (const unseen of ["\ufe0f", "\ufe0e", "\u200b", "\u200d", "\u2060"]) {
    const [status, plain] = [online(`§c❤${unseen}`), online("§c❤")];
    const drawings = [
      [status, plain].map((status) => urlOf("png", bannerPng(status))),
      [await screenshot(page, status), await screenshot(page, plain)],
    ];
    for (const urls of drawings) assert.ok((await differing(page, urls, 2)) > 25, encodeURI(unseen));
  }
});
