// Builds the demo page into www/dist. Needs the package and its style sheet to be built.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./lib/shell.mjs";

const www = join(root, "www");
const dist = join(www, "dist");

rmSync(dist, { recursive: true, force: true });
buildSync({
  entryPoints: [join(www, "src", "main.ts")],
  outdir: dist,
  bundle: true,
  format: "esm",
  // So that `motdkit/image` is fetched only when it is first used.
  splitting: true,
  minify: true,
  logLevel: "warning",
});
copyFileSync(join(root, "LICENSE-UNIFONT"), join(dist, "unifont-license.txt"));
for (const file of ["index.html", "icon.svg"]) copyFileSync(join(www, file), join(dist, file));
