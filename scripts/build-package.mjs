// Bundles pkg/src with the generated bindings into pkg/dist, once for each way of loading WebAssembly.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { MODULES, wasmFileOf } from "./lib/modules.mjs";
import { nodeBin, root, run } from "./lib/shell.mjs";

const source = join(root, "pkg", "src");
const generated = join(root, "pkg", "generated");
const dist = join(root, "pkg", "dist");

/** The entries that hold no module of their own. */
const DOM_ENTRIES = ["element", "animate"];
const ENTRIES = [...MODULES.flatMap(({ entries }) => entries), ...DOM_ENTRIES];

/** Moves the commonest bytes, the small ones, past the control characters and the double quote. */
const EMBEDDED_SHIFT = 35;

/** @type {{ folder: string, format: "esm" | "cjs", loader?: string, hasSockets?: boolean }[]} */
const ENVIRONMENTS = [
  { folder: ".", format: "esm", loader: "embedded.ts" },
  { folder: "node", format: "esm", loader: "base64.ts", hasSockets: true },
  { folder: "cjs", format: "cjs", loader: "base64.ts", hasSockets: true },
  // workerd compiles no bytes at run time, and imports a .wasm file as a module instead.
  { folder: "workerd", format: "esm" },
];

/** It must pass for a file's name, so it has no slash. */
const NO_SOCKETS =
  "motdkit cannot ping from a browser or a worker, which has no TCP or UDP. " +
  "Ping in Node, Bun or Deno and send the status to the page, or run `motdkit api` and fetch it";

/**
 * Resolves the imports in `targets`, and leaves those of other entries for run time.
 * So entries share one instance of a module, and one timer.
 * @param {Record<string, import("esbuild").OnResolveResult>} targets
 * @returns {import("esbuild").Plugin}
 */
function redirect(targets) {
  /** @param {import("esbuild").OnResolveArgs} args */
  const resolve = ({ path, resolveDir }) => {
    const file = join(resolveDir, path);
    const entry = ENTRIES.find((name) => file === join(source, `${name}.js`));
    return entry ? { path: `./${entry}.js`, external: true } : (targets[path] ?? targets[file]);
  };
  return { name: "redirect", setup: (bundler) => bundler.onResolve({ filter: /^[#.]/ }, resolve) };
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

/** @param {import("./lib/modules.mjs").WasmModule} module */
async function bundleModule(module) {
  const { name, entries, maxKeptBytes = Infinity, needsSockets, notice } = module;
  const wasm = wasmFileOf(module);
  const bytes = readFileSync(join(generated, name, "module.wasm"));
  const bindings = { path: join(generated, name, "bindings.js") };
  if (!needsSockets) writeFileSync(join(dist, wasm), bytes);
  const options = {
    inject: [join(source, "module", "text-codec.ts")],
    define: {
      LITE: String(name === "lite"),
      MAX_KEPT_BYTES: String(maxKeptBytes),
      BASE64_WASM: JSON.stringify(bytes.toString("base64")),
      EMBEDDED_SHIFT: String(EMBEDDED_SHIFT),
      EMBEDDED_WASM: JSON.stringify(bytes.map((byte) => byte + EMBEDDED_SHIFT).toString("latin1")),
    },
    // Bundlers keep a comment of this form, so the notice travels with the module.
    ...(notice && { banner: { js: `/*! ${readFileSync(join(root, notice), "utf8").replaceAll("*/", "* /")} */` } }),
  };
  for (const environment of ENVIRONMENTS) {
    if (needsSockets && !environment.hasSockets) continue;
    const { loader } = environment;
    const plugin = redirect({
      // The files in boundary/ serve every module, each time with that module's bindings.
      "#bindings": bindings,
      [`#bindings/${name}`]: bindings,
      "#translations": { path: join(source, "boundary", "translations.ts") },
      "#module": loader ? { path: join(source, "module", loader) } : { path: `../${wasm}`, external: true },
    });
    for (const entry of entries) await bundle(entry, environment, { ...options, plugins: [plugin] });
  }
}

/** A bundler cannot resolve the import, and so stops and prints the reason. */
function writeRefusals() {
  const path = JSON.stringify(`./${NO_SOCKETS}`);
  writeFileSync(join(dist, "no-sockets.js"), `export * from ${path};\n`);
  writeFileSync(join(dist, "cjs", "no-sockets.js"), `module.exports = require(${path});\n`);
}

function writeTypes() {
  run(nodeBin("tsc"), ["-p", "pkg"]);
  if (MODULES.some(({ needsSockets }) => needsSockets)) run(nodeBin("tsc"), ["-p", "pkg/tsconfig.node.json"]);
  for (const internal of ["boundary", "module"]) rmSync(join(dist, "types", internal), { recursive: true });
  // Written by hand, because they import frameworks that we do not depend on.
  cpSync(join(root, "pkg", "types"), join(dist, "types"), { recursive: true });
  cpSync(join(dist, "types"), join(dist, "cjs", "types"), { recursive: true });
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(join(dist, "cjs"), { recursive: true });
writeFileSync(join(dist, "cjs", "package.json"), '{ "type": "commonjs" }\n');
for (const module of MODULES) await bundleModule(module);
writeRefusals();

// The style sheet and the elements' assets take their colours from the package as built so far.
run(process.execPath, ["scripts/build-style.mjs"]);

const assets = redirect({ [join(source, "element", "assets.js")]: { path: join(generated, "assets.js") } });
for (const entry of DOM_ENTRIES) {
  for (const environment of ENVIRONMENTS) await bundle(entry, environment, { plugins: [assets] });
}
writeTypes();
