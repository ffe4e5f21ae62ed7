// The time until a list of 20 servers is drawn, on a first visit from a slow phone.
import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { readJsonLines } from "../../scripts/lib/corpus.mjs";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { sitesOf } from "./row-sites.mjs";

const ROWS = 20;
const VISITS = 9;
/** Lighthouse's "slow 4G", and its phone. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const CPU_SLOWDOWN = 4;
const SCREEN = { viewport: { width: 412, height: 823 }, deviceScaleFactor: 1.75 };
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };

/**
 * Runs in the page. A row is drawn when it has its text, its font and its icon, and that frame has been painted.
 * @param {number} count
 */
function watch(count) {
  const isDrawn = (row) => {
    const drawing = row.shadowRoot ?? row;
    return drawing.querySelector("[part=motd]") && drawing.querySelector("img")?.complete !== false;
  };
  let shift = 0;
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) shift += value;
  }).observe({ type: "layout-shift", buffered: true });
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  globalThis.drawn = (async () => {
    const isDone = () => [...document.querySelectorAll("main > *")].filter(isDrawn).length === count;
    do await frame();
    while (!isDone());
    // A font starts to load only when a frame needs it.
    do await frame();
    while (document.fonts.status !== "loaded");
    const ms = performance.now();
    await frame();
    return { ms, shift };
  })();
}

/**
 * Runs in a page. Noise of a few colours packs to about 4 kB, as a usual icon does.
 * @param {number[]} shades
 */
function iconOf(shades) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
  const channels = shades.flatMap((shade) => [60 * shade, 200 - 50 * shade, 90, 255]);
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(channels), 64), 0, 0);
  return canvas.toDataURL();
}

/**
 * Descriptions from all over the file, each with an icon of its own.
 * @param {import("playwright-core").Browser} browser
 * @param {string} path
 */
async function statusesOf(browser, path) {
  const all = readJsonLines(path).filter(({ edition }) => edition === "java");
  const { below } = seededRandom(1);
  const page = await browser.newPage();
  const statuses = [];
  for (let index = 0; index < ROWS; index++) {
    const shades = Array.from({ length: 64 * 64 }, () => below(4));
    statuses.push({
      address: `s${index}.example.org`,
      latencyMs: 40 * index,
      players: { online: 7 * index, max: 200 },
      motd: { raw: all[Math.floor((index * all.length) / ROWS)].description },
      favicon: await page.evaluate(iconOf, shades),
    });
  }
  await page.close();
  return statuses;
}

/**
 * Serves the files gzipped, to a browser with an empty cache.
 * @param {import("playwright-core").Browser} browser
 * @param {Record<string, string>} files
 */
async function visit(browser, files) {
  const packed = new Map(Object.entries(files).map(([name, text]) => [`/${name}`, gzipSync(text)]));
  let bytes = 0;
  const server = createServer(({ url }, response) => {
    const body = packed.get(url);
    if (!body) return response.writeHead(404).end();
    bytes += body.length;
    const headers = { "content-type": TYPES[extname(url)], "content-encoding": "gzip", "cache-control": "max-age=60" };
    response.writeHead(200, headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage(SCREEN);
  try {
    const tools = await page.context().newCDPSession(page);
    await tools.send("Network.enable");
    await tools.send("Network.emulateNetworkConditions", NETWORK);
    await tools.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
    await page.addInitScript(watch, ROWS);
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    const drawn = await page.waitForFunction(() => globalThis.drawn);
    return { ...(await drawn.jsonValue()), bytes };
  } finally {
    await page.close();
    server.close();
  }
}

/**
 * The contenders take turns. Times are medians, and the layout shift is the worst.
 * @param {string} path
 */
export async function timeRows(path) {
  const browser = await launchChromium();
  try {
    const statuses = await statusesOf(browser, path);
    const lists = { no: statuses.map(({ favicon: _, ...status }) => status), yes: statuses };
    const lanes = Object.entries(lists).flatMap(([icons, list]) =>
      Object.entries(sitesOf(list)).map(([contender, files]) => ({ icons, contender, files, visits: [] })),
    );
    for (let count = 0; count < VISITS; count++) {
      for (const lane of lanes) lane.visits.push(await visit(browser, lane.files));
    }
    return lanes.map(({ icons, contender, visits }) => {
      const times = visits.map(({ ms }) => Math.round(ms)).sort((a, b) => a - b);
      const shift = Number(Math.max(...visits.map(({ shift }) => shift)).toFixed(3));
      return {
        contender,
        icons,
        ms: times[VISITS >> 1],
        range: `${times[0]}–${times.at(-1)}`,
        bytes: visits[0].bytes,
        shift,
      };
    });
  } finally {
    await browser.close();
  }
}
