// Bundles pkg/src with the generated bindings into pkg/dist, once for each way of loading WebAssembly.
//   --package  leave out the page's module
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { MODULES, wasmFileOf } from "./lib/modules.mjs";
import { builtInsWithoutRequire, writeNodeEntry } from "./lib/node-entries.mjs";
import { deflated, printable, splitData } from "./lib/packing.mjs";
import { nodeBin, root, run } from "./lib/shell.mjs";

const source = join(root, "pkg", "src");
const generated = join(root, "pkg", "generated");
const dist = join(root, "pkg", "dist");

/** The entries that hold no module of their own. */
const DOM_ENTRIES = ["element", "animate"];
const ENTRIES = [...MODULES.flatMap(({ entries }) => entries), ...DOM_ENTRIES];

/** @typedef {{ folder: string, format: "esm" | "cjs", loader?: string }} Environment */
/** @type {Environment} For bundlers and browsers. */
const ESM = { folder: ".", format: "esm", loader: "embedded.ts" };
/** @type {Environment} For Node, Bun and Deno, by `import` too. */
const CJS = { folder: "cjs", format: "cjs", loader: "base64.ts" };
/** @type {Environment} It compiles no bytes at run time, and imports a .wasm file as a module instead. */
const WORKERD = { folder: "workerd", format: "esm" };

const ASSETS = { [join(source, "element", "assets.js")]: { path: join(generated, "assets.js") } };

/** It must pass for a file's name, so it has no slash. */
const NO_SOCKETS =
  "motdkit cannot ping from a browser or a worker, which has no TCP or UDP. " +
  "Ping in Node, Bun or Deno and send the status to the page, or run `motdkit api` and fetch it";

/**
 * Resolves the imports in `targets`, and leaves those of other entries for run time.
 * So entries share one instance of a module, and one timer.
 * @param {Record<string, import("esbuild").OnResolveResult>} targets
 * @param {string[]} entries
 * @returns {import("esbuild").Plugin}
 */
function redirect(targets, entries = ENTRIES) {
  /** @param {import("esbuild").OnResolveArgs} args */
  const resolve = ({ path, resolveDir }) => {
    const file = join(resolveDir, path);
    const entry = entries.find((name) => file === join(source, `${name}.js`));
    return entry ? { path: `./${entry}.js`, external: true } : (targets[path] ?? targets[file]);
  };
  return { name: "redirect", setup: (bundler) => bundler.onResolve({ filter: /^[#.]/ }, resolve) };
}

/**
 * Bundles a file of pkg/src, and gives the names that it exports as an ES module.
 * @param {string} name
 * @param {Environment} environment
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(name, { folder, format }, { plugins = [], ...options }) {
  const { metafile } = await build({
    entryPoints: [join(source, `${name}.ts`)],
    outfile: join(dist, folder, `${name}.js`),
    absWorkingDir: root,
    bundle: true,
    format,
    platform: format === "cjs" ? "node" : "neutral",
    mainFields: ["main"],
    external: ["node:*"],
    target: "es2022",
    // The package's "sideEffects" list is for its users' bundlers, and names the built files.
    ignoreAnnotations: true,
    logLevel: "warning",
    metafile: true,
    plugins: format === "cjs" ? [...plugins, builtInsWithoutRequire] : plugins,
    ...options,
  });
  return Object.values(metafile.outputs)[0].exports;
}

/**
 * @param {string} entry
 * @param {Environment[]} environments
 * @param {(environment: Environment) => import("esbuild").BuildOptions} optionsFor
 */
async function bundleEntry(entry, environments, optionsFor) {
  for (const environment of environments) {
    const names = await bundle(entry, environment, optionsFor(environment));
    if (environment === ESM) writeNodeEntry(dist, entry, names);
  }
}

/**
 * Bundlers keep a comment of this form, so the licences travel with what they cover.
 * @param {(string | undefined)[]} files
 */
function bannerOf(...files) {
  const comment = (file) => `/*! ${readFileSync(join(root, file), "utf8").replaceAll("*/", "* /")} */`;
  return { js: files.filter(Boolean).map(comment).join("\n") };
}

/**
 * Writes a module's data as NAME-data.js, and gives the rest of the module.
 * @param {import("./lib/modules.mjs").WasmModule} module
 * @param {Buffer} wasm
 */
async function bundleData({ name, notice }, wasm) {
  const { code, data, address } = splitData(wasm);
  const define = {
    DEFLATED_DATA: JSON.stringify(deflated(data)),
    DATA_LENGTH: String(data.length),
    DATA_ADDRESS: String(address),
  };
  const banner = bannerOf(notice, "node_modules/tiny-inflate/LICENSE");
  for (const environment of [ESM, CJS]) {
    await bundle("module/data", environment, {
      define,
      banner,
      outfile: join(dist, environment.folder, `${name}-data.js`),
    });
  }
  return code;
}

/** @param {import("./lib/modules.mjs").WasmModule} module */
async function bundleModule(module) {
  const {
    name,
    entries,
    maxKeptBytes = Infinity,
    isLite = false,
    isPrivate,
    hasLargeData,
    needsSockets,
    notice,
  } = module;
  const whole = readFileSync(join(generated, name, "module.wasm"));
  const bytes = hasLargeData ? await bundleData(module, whole) : whole;
  const wasm = wasmFileOf(module);
  if (!needsSockets && !isPrivate) writeFileSync(join(dist, wasm), bytes);
  const packed = needsSockets
    ? { DEFLATED_WASM: JSON.stringify(deflated(bytes)) }
    : { BASE64_WASM: JSON.stringify(bytes.toString("base64")), EMBEDDED_WASM: JSON.stringify(printable(bytes)) };
  const options = {
    inject: [join(source, "module", "text-codec.ts")],
    define: {
      ...packed,
      WASM_LENGTH: String(bytes.length),
      LITE: String(isLite),
      WIDE_OUTPUT: String(!module.hasNoWideOutput),
      MAX_KEPT_BYTES: String(maxKeptBytes),
    },
    banner: bannerOf(notice),
  };
  const bindings = { path: join(generated, name, "bindings.js") };
  /** @param {Environment} environment */
  const optionsFor = (environment) => {
    const loader = needsSockets ? "deflated.ts" : environment.loader;
    const data = { path: `${environment === WORKERD ? ".." : "."}/${name}-data.js`, external: true };
    const targets = {
      ...ASSETS,
      // The files in boundary/ serve every module, each time with that module's bindings.
      "#bindings": bindings,
      [`#bindings/${name}`]: bindings,
      "#translations": { path: join(source, "boundary", "translations.ts") },
      "#module": loader ? { path: join(source, "module", loader) } : { path: `../${wasm}`, external: true },
      "#data": hasLargeData ? data : { path: join(source, "module", "no-data.ts") },
    };
    return { ...options, plugins: [redirect(targets, isPrivate ? [] : ENTRIES)] };
  };
  for (const entry of entries) {
    if (isPrivate) await bundle(entry, ESM, { ...optionsFor(ESM), outfile: join(generated, name, `${entry}.js`) });
    else await bundleEntry(entry, needsSockets ? [ESM, CJS] : [ESM, CJS, WORKERD], optionsFor);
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
const modules = MODULES.filter(({ isPrivate }) => !(isPrivate && process.argv.includes("--package")));
for (const module of modules) if (!module.needsAssets) await bundleModule(module);
writeRefusals();

// The style sheet and the elements' assets take their colours from the package as built so far.
run(process.execPath, ["scripts/build-style.mjs"]);

for (const module of modules) if (module.needsAssets) await bundleModule(module);
for (const entry of DOM_ENTRIES) await bundleEntry(entry, [ESM, CJS, WORKERD], () => ({ plugins: [redirect(ASSETS)] }));
writeTypes();
