// Builds the demo page into www/dist. Needs the package, its style sheet and the page's own module to be built.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { generatedDirOf, moduleNamed } from "./lib/modules.mjs";
import { root } from "./lib/shell.mjs";

const www = join(root, "www");
const dist = join(www, "dist");

/** @type {import("esbuild").Plugin} The page's module holds all of `motdkit`, so the elements use it too. */
const oneModule = {
  name: "one module",
  setup(bundler) {
    const path = join(generatedDirOf(moduleNamed("editor")), "editor.js");
    bundler.onResolve({ filter: /^(motdkit|#editor)$/ }, () => ({ path }));
    bundler.onResolve({ filter: /^\.\/index\.js$/ }, ({ resolveDir }) =>
      resolveDir === join(root, "pkg", "dist") ? { path } : undefined,
    );
  },
};

/** @type {import("esbuild").Plugin} The elements give the page the same font, so the style sheet's copy is left out. */
const oneFont = {
  name: "one font",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]dist[\\/]style\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/@font-face *\{[^}]*\}/g, ""),
      loader: "css",
    }));
  },
};

rmSync(dist, { recursive: true, force: true });
await build({
  entryPoints: [join(www, "src", "main.ts")],
  outdir: dist,
  bundle: true,
  format: "esm",
  // So that `motdkit/image` is fetched only when it is first used.
  splitting: true,
  minify: true,
  plugins: [oneModule, oneFont],
  logLevel: "warning",
});
copyFileSync(join(root, "LICENSE-UNIFONT"), join(dist, "unifont-license.txt"));
for (const file of ["index.html", "icon.svg"]) copyFileSync(join(www, file), join(dist, file));
