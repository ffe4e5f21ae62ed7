// Node's `import` leads to the scripts that `require` loads, so that a process has one instance of each module.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Writes node/ENTRY.js. It imports through a script of one line: bundlers disagree on the default export of CommonJS,
 * and Node would scan the whole entry for its names.
 * @param {string} dist
 * @param {string} entry
 * @param {string[]} names What it exports.
 */
export function writeNodeEntry(dist, entry, names) {
  const lines = [
    `import { entry } from "../cjs/whole/${entry}.js";`,
    `export const { ${names.filter((name) => name !== "default").join(", ")} } = entry;`,
    ...(names.includes("default") ? ["export default entry.default;"] : []),
  ];
  for (const folder of ["node", "cjs/whole"]) mkdirSync(join(dist, folder), { recursive: true });
  writeFileSync(join(dist, "node", `${entry}.js`), `${lines.join("\n")}\n`);
  writeFileSync(join(dist, "cjs", "whole", `${entry}.js`), `exports.entry = require("../${entry}.js");\n`);
}

/**
 * For CommonJS. A user's bundler may turn it into an ES module, where nothing can be required.
 * @type {import("esbuild").Plugin}
 */
export const builtInsWithoutRequire = {
  name: "built-ins",
  setup(bundler) {
    const namespace = "built-in";
    bundler.onResolve({ filter: /^node:/, namespace: "file" }, ({ path }) => ({ path, namespace }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule?.("${path}") ?? require("${path}");`,
    }));
  },
};
