// `node benches/image/measure.mjs`: the time for one banner as PNG, beside @napi-rs/canvas.
//
// The rows are the first 200 Java MOTDs of the workload, or of MOTD_CORPUS, each with a name, players and a shaded icon.
// A row counts with its best of seven times, and a figure is the mean of the rows. Samples go to target/bench-image.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { ensureNodeModules } from "../../scripts/lib/install.mjs";
import { outputOf, root, run } from "../../scripts/lib/shell.mjs";

const ROWS = 200;
const ROUNDS = 7;
const folder = join(root, "target", "bench-image");

run(process.execPath, ["scripts/build.mjs", "--package"]);
ensureNodeModules(join(root, "benches", "image"));
// Imported late, because they need the build and the peer.
const { createCanvas } = await import("@napi-rs/canvas");
const { parseStatus } = await import("../../pkg/dist/node/index.js");
const { bannerPng } = await import("../../pkg/dist/node/image.js");
const { prepare } = await import("./canvas.mjs");

/** Smooth shades with some grain, which take about as many bytes as a real icon. */
function makeIcon() {
  const canvas = createCanvas(64, 64);
  const image = canvas.getContext("2d").createImageData(64, 64);
  for (let at = 0; at < 64 * 64; at++) {
    const grain = Math.imul(at * at, 0x9e3779b1) >>> 29;
    image.data.set([3 * (at % 64) + grain, 3 * (at >> 6) + grain, 128 + grain, 255], 4 * at);
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** @type {(name: string, jobs: (() => Uint8Array | Promise<Uint8Array>)[]) => Promise<{ micros: number, bytes: number }>} */
async function measure(name, jobs) {
  const best = jobs.map(() => Infinity);
  let bytes = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      bytes += (await job()).length;
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  writeFileSync(join(folder, `${name}.png`), await jobs[2]());
  const total = best.reduce((sum, time) => sum + time);
  return { micros: Math.round((1000 * total) / jobs.length), bytes: Math.round(bytes / ROUNDS / jobs.length) };
}

const favicon = makeIcon();
const replies = readJsonLines(corpusPath("motds.jsonl") ?? join(root, "benches", "workload.jsonl"))
  .filter(({ edition }) => edition === "java")
  .slice(0, ROWS)
  .map(({ description }) => JSON.stringify({ description, players: { online: 128, max: 500 }, favicon }));
const statuses = replies.map((reply) => ({ ...parseStatus(reply), address: "play.example.com", latencyMs: 42 }));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "replies.jsonl"), replies.join("\n"));

const bench = ["bench", "--quiet", "--locked", "--features", "image", "--bench", "banner"];
const results = {
  "motdkit, native": JSON.parse(outputOf("cargo", [...bench, "--", join(folder, "replies.jsonl"), String(ROUNDS)])),
  "motdkit/image": await measure(
    "motdkit",
    statuses.map((status) => () => bannerPng(status)),
  ),
  "@napi-rs/canvas": await measure("canvas", statuses.map(prepare)),
};
const peer = results["@napi-rs/canvas"].micros;
for (const result of Object.values(results)) result["times as fast"] = Number((peer / result.micros).toFixed(1));
console.table(results);
