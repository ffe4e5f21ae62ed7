import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { root } from "./shell.mjs";

/** In bytes, for a page that imports `toHtml`. */
export const SIZE_BUDGETS = { "motdkit/lite": 20_000, motdkit: 120_000 };

/**
 * The size of a page's script once esbuild has bundled and minified it, and gzip has packed it at its default level.
 * @param {string} source
 * @param {string} [resolveDir]
 */
export function bundledSize(source, resolveDir = root) {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "silent",
  });
  return outputFiles.reduce((size, file) => size + gzipSync(file.contents).length, 0);
}

/** @param {string} entry */
export function entrySize(entry) {
  return bundledSize(`import { toHtml } from "${entry}"; document.body.innerHTML = toHtml(location.hash);`);
}
