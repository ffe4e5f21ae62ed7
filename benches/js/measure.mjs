import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { withPage } from "../../scripts/lib/browser.mjs";
import { readJsonLines } from "../../scripts/lib/corpus.mjs";
import { outputOf, root } from "../../scripts/lib/shell.mjs";
import { bundledSize, SIZES } from "../../scripts/lib/size.mjs";
import { NODE_ENTRIES } from "./entries.mjs";
import { race } from "./race.mjs";

const here = join(root, "benches", "js");
const STARTS = 21;

/** @param {string} path */
function javaDescriptions(path) {
  return readJsonLines(path)
    .filter((row) => row.edition === "java")
    .map((row) => row.description);
}

/** @param {string} path */
export function inNode(path) {
  return race(javaDescriptions(path));
}

/** @param {string} path */
export function inChromium(path) {
  const folder = join(root, "target", "bench-page");
  mkdirSync(folder, { recursive: true });
  const unneeded = ["assert", "mojangson", "prismarine-nbt", "prismarine-registry"];
  const alias = Object.fromEntries(unneeded.map((name) => [name, join(here, "unneeded.cjs")]));
  buildSync({ entryPoints: [join(here, "race.mjs")], bundle: true, globalName: "bench", alias, outdir: folder });
  writeFileSync(join(folder, "index.html"), '<!doctype html><meta charset="utf-8"><script src="race.js"></script>');
  const json = JSON.stringify(javaDescriptions(path));
  return withPage(folder, (page) => page.evaluate((text) => globalThis.bench.race(JSON.parse(text)), json));
}

/**
 * The median milliseconds from the import to the first result, each in a new process.
 * @param {string} entry
 * @param {"import" | "require"} way
 */
function startTime(entry, way) {
  const times = Array.from({ length: STARTS }, () =>
    Number(outputOf(process.execPath, [join(here, "start.mjs"), entry, way])),
  );
  return Number(times.sort((a, b) => a - b)[STARTS >> 1].toFixed(1));
}

export function starts() {
  const row = (entry) => ({
    entry,
    "import, ms": startTime(entry, "import"),
    "require, ms": startTime(entry, "require"),
  });
  return Object.keys(NODE_ENTRIES).map(row);
}

export function sizes() {
  const ours = Object.entries(SIZES).map(([name, { measure, budget }]) => [
    name,
    { bytes: measure(), ...(budget && { budget }) },
  ]);
  const peer = "@sfirew/minecraft-motd-parser";
  const bytes = bundledSize(
    `import { autoToHTML } from "${peer}"; document.body.innerHTML = autoToHTML(location.hash);`,
    here,
  );
  return { ...Object.fromEntries(ours), [peer]: { bytes } };
}
