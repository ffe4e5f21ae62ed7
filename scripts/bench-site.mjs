// Times the built page with a list of 5,000 made-up servers, each with a gradient, an icon and a sample of players.
import { join } from "node:path";
import { Motd } from "motdkit";
import { withPage } from "./lib/browser.mjs";
import { root } from "./lib/shell.mjs";

const ROWS = 5000;
const FRAMES = 300;

/** @param {string} favicon */
function listFile(favicon) {
  const lines = Array.from({ length: ROWS }, (_, index) => {
    const text = `<b><gradient:gold:red>Made-up server ${index}</b>\n<obf>||</obf> <aqua>Survival <gray>and <green>more`;
    const motd = Motd.parse(text, { format: "minimessage" });
    const sample = Array.from({ length: 12 }, (_, player) => ({ name: `MadeUpPlayer${player}` }));
    return JSON.stringify({
      address: `s${index}.example.org`,
      online: true,
      latencyMs: (index * 37) % 900,
      players: { online: (index * 53) % 500, max: 500, sample },
      motd: { raw: motd.toJson(), plain: motd.toPlain(), html: motd.toHtml() },
      favicon,
    });
  });
  return lines.join("\n");
}

/** Runs in the page. Each time, in milliseconds, includes drawing the next frame. */
async function measure(/** @type {[string, number]} */ [content, frames]) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const timed = async (/** @type {() => unknown} */ action) => {
    const start = performance.now();
    await action();
    await frame();
    return Math.round(performance.now() - start);
  };
  /** @type {(id: string, type: string, properties: object) => unknown} */
  const fire = (id, type, properties) =>
    Object.assign(document.getElementById(id), properties).dispatchEvent(new Event(type));

  const transfer = new DataTransfer();
  transfer.items.add(new File([content], "big"));
  const open = await timed(async () => {
    fire("open-list-input", "change", { files: transfer.files });
    while (document.getElementById("list-name").textContent !== "big") await frame();
  });
  const sort = await timed(() => fire("order", "change", { value: "players" }));
  const search = await timed(() => fire("search", "input", { value: "survival made-up" }));
  const scrolls = [];
  for (let index = 0; index < frames; index++) scrolls.push(await timed(() => scrollBy(0, 100)));
  scrolls.sort((a, b) => a - b);
  return { open, sort, search, "frame, median": scrolls[frames / 2], "frame, 95%": scrolls[frames * 0.95] };
}

await withPage(join(root, "www", "dist"), async (page) => {
  await page.click("#servers-link");
  const content = listFile(await page.locator("#rows img").first().getAttribute("src"));
  console.log(`${ROWS} rows, ${(content.length / 1e6).toFixed(1)} MB, scrolled 100 pixels a frame. Milliseconds:`);
  console.table(await page.evaluate(measure, [content, FRAMES]));
});
