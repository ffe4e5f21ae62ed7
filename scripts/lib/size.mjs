import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { outputOf, root } from "./shell.mjs";

/**
 * A page's script, once esbuild has bundled and minified it.
 * @param {string} source
 * @param {string} [resolveDir]
 */
export function bundled(source, resolveDir = root) {
  const stdin = { contents: source, resolveDir };
  const options = { bundle: true, minify: true, format: /** @type {const} */ ("esm"), write: false };
  return buildSync({ stdin, ...options, logLevel: "silent" }).outputFiles[0].text;
}

/**
 * Its size, once gzip has packed it at its default level.
 * @param {string} source
 * @param {string} [resolveDir]
 */
export function bundledSize(source, resolveDir) {
  return gzipSync(bundled(source, resolveDir)).length;
}

/** @param {string} entry */
function sizeWithToHtml(entry) {
  return bundledSize(`import { toHtml } from "${entry}"; document.body.innerHTML = toHtml(location.hash);`);
}

/** @param {string} entry */
const wholeSize = (entry) => bundledSize(`export * from "${entry}";`);
const sheetSize = () => gzipSync(readFileSync(join(root, "pkg", "dist", "style.css"))).length;
const installedSize = () =>
  JSON.parse(outputOf("npm", ["pack", "--dry-run", "--ignore-scripts", "--json"]))[0].unpackedSize;

/**
 * In bytes. `spare` is the part of a budget that is kept free, so that a new compiler does not push a release past it.
 * @type {Record<string, { measure: () => number, budget?: number, spare?: number }>}
 */
export const SIZES = {
  "toHtml of motdkit/lite": { measure: () => sizeWithToHtml("motdkit/lite"), budget: 20_000, spare: 1000 },
  "toHtml of motdkit": { measure: () => sizeWithToHtml("motdkit"), budget: 120_000, spare: 1000 },
  "motdkit/lite/element with style.css": {
    measure: () => wholeSize("motdkit/lite/element") + sheetSize(),
    budget: 60_000,
    spare: 250,
  },
  "style.css": { measure: sheetSize },
  "motdkit/element": { measure: () => wholeSize("motdkit/element") },
  "motdkit/image": { measure: () => wholeSize("motdkit/image") },
  "the installed package": { measure: installedSize, budget: 7_000_000, spare: 350_000 },
};
