// Bundles pkg/src with the generated bindings into pkg/dist, once for each way of loading WebAssembly.
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { nodeBin, root, run } from "./lib/shell.mjs";

const source = join(root, "pkg", "src");
const dist = join(root, "pkg", "dist");

/** The entries that hold a module of their own. */
const CORES = [
  { entry: "index", generated: "full", wasm: "motdkit.wasm" },
  { entry: "lite", generated: "lite", wasm: "motdkit-lite.wasm" },
];
const DOM_ENTRIES = ["element", "animate"];

/** Moves the commonest bytes, the small ones, past the control characters and the double quote. */
const EMBEDDED_SHIFT = 35;

const ENVIRONMENTS = [
  { folder: ".", format: "esm", loader: "embedded.ts" },
  { folder: "node", format: "esm", loader: "node-import.ts" },
  { folder: "cjs", format: "cjs", loader: "node-require.ts" },
  // workerd compiles no bytes at run time, and imports a .wasm file as a module instead.
  { folder: "workerd", format: "esm" },
];

/**
 * Resolves imports to other files, or leaves them for run time.
 * @param {(path: string) => import("esbuild").OnResolveResult | undefined} resolve
 * @returns {import("esbuild").Plugin}
 */
function redirect(resolve) {
  return { name: "redirect", setup: (bundler) => bundler.onResolve({ filter: /^[#.]/ }, ({ path }) => resolve(path)) };
}

/**
 * @param {string} entry
 * @param {(typeof ENVIRONMENTS)[number]} environment
 * @param {import("esbuild").BuildOptions} options
 */
function bundle(entry, { folder, format }, options) {
  return build({
    entryPoints: [join(source, `${entry}.ts`)],
    outfile: join(dist, folder, `${entry}.js`),
    absWorkingDir: root,
    bundle: true,
    format,
    platform: format === "cjs" ? "node" : "neutral",
    external: ["node:*"],
    target: "es2022",
    // The package's "sideEffects" list is for its users' bundlers, and names the built files.
    ignoreAnnotations: true,
    logLevel: "warning",
    ...options,
  });
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);

for (const { entry, generated, wasm } of CORES) {
  const folder = join(root, "pkg", "generated", generated);
  copyFileSync(join(folder, "module.wasm"), join(dist, wasm));
  for (const environment of ENVIRONMENTS) {
    const targets = {
      "#bindings": { path: join(folder, "bindings.js") },
      "#translations": { path: join(source, "boundary", "translations.ts") },
      "#module": environment.loader
        ? { path: join(source, "module", environment.loader) }
        : { path: `../${wasm}`, external: true },
    };
    await bundle(entry, environment, {
      plugins: [redirect((path) => targets[path])],
      define: {
        LITE: String(entry === "lite"),
        WASM_PATH: JSON.stringify(`../${wasm}`),
        EMBEDDED_SHIFT: String(EMBEDDED_SHIFT),
        EMBEDDED_WASM: JSON.stringify(
          readFileSync(join(dist, wasm))
            .map((byte) => byte + EMBEDDED_SHIFT)
            .toString("latin1"),
        ),
      },
    });
  }
}

// The style sheet and the elements' assets take their colours from the package as built so far.
run(process.execPath, ["scripts/build-style.mjs"]);

// These share the one instance of the wasm, and the one timer, with the entries beside them.
const shared = redirect((path) => {
  if (path.endsWith("/assets.js")) return { path: join(root, "pkg", "generated", "assets.js") };
  const entry = path.match(/^(?:\.\.?\/)+(index|animate)\.js$/)?.[1];
  return entry ? { path: `./${entry}.js`, external: true } : undefined;
});
for (const entry of DOM_ENTRIES) {
  for (const environment of ENVIRONMENTS) await bundle(entry, environment, { plugins: [shared] });
}

run(nodeBin("tsc"), ["-p", "pkg"]);
for (const internal of ["boundary", "module"]) rmSync(join(dist, "types", internal), { recursive: true });
cpSync(join(dist, "types"), join(dist, "cjs", "types"), { recursive: true });
writeFileSync(join(dist, "cjs", "package.json"), '{ "type": "commonjs" }\n');
