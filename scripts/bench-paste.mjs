// Times how long a huge paste keeps the editor busy, as the CPU time of the page's thread up to the next frames.
import { join } from "node:path";
import { withPage } from "./lib/browser.mjs";
import { root } from "./lib/shell.mjs";

/** The second is about the most that the editor takes in, and the third the most that its tools work on. */
const SIZES = [1_000_000, 249_000, 31_000];
/** @type {Record<string, (length: number) => string>} */
const TEXTS = {
  words: (length) => "word ".repeat(length / 5),
  "one word": (length) => "W".repeat(length),
  codes: (length) => "§aa §kb ".repeat(length / 8),
  rainbow: (length) => `<rainbow>${"word ".repeat(length / 5 - 2)}`,
  JSON: (length) => `[${'{"text":"a","color":"red"},{"text":"b"},'.repeat(length / 40 - 1)}""]`,
  lines: (length) => `${"word ".repeat(length / 5000).slice(1)}\n`.repeat(1000),
};

await withPage(join(root, "www", "dist"), async (page) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busyMs = async () => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  };
  /** @type {Record<string, Record<string, number>>} */
  const table = {};
  for (const [name, make] of Object.entries(TEXTS)) {
    table[name] = {};
    for (const size of SIZES) {
      for (const box of ["source", "visual"]) {
        await page.fill("#source", "");
        await page.evaluate((text) => navigator.clipboard.writeText(text), make(size));
        await page.focus(`#${box}`);
        const before = await busyMs();
        await page.keyboard.press("Control+v");
        table[name][`${size / 1000}k, ${box}`] = Math.round((await busyMs()) - before);
      }
    }
  }
  console.log("Milliseconds for a paste of so many characters:");
  console.table(table);
});
