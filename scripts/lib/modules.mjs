// The WebAssembly modules of the npm package. Each entry also needs its lines in package.json.
import { join } from "node:path";
import { root } from "./shell.mjs";

/**
 * @typedef {object} WasmModule
 * @property {string} name Its folder in pkg/generated. Sources import its bindings as `#bindings/NAME`.
 * @property {string} feature The crate's feature that exports its functions.
 * @property {string[]} entries The files of pkg/src that are bundled over it.
 * @property {number} [maxKeptBytes] After a call that leaves its memory larger, the instance is exchanged.
 * @property {RegExp} [unused] Functions that are linked in but never called.
 * @property {string} [tuning] An option of the compiler that trades speed for size.
 * @property {number} [largestInlined] In instructions. V8's time to compile a function grows faster than its size.
 * @property {boolean} [needsSockets] Its entries are for Node, Bun and Deno, and fail anywhere else.
 * @property {boolean} [isLite] It has the readers and options of `motdkit/lite`, and makes no JavaScript value.
 * @property {boolean} [hasNoWideOutput] It leaves out the quicker way to a string that only Node has.
 * @property {boolean} [needsAssets] Its entries hold the elements, and so are bundled after the style sheet.
 * @property {boolean} [hasLargeData] Its data travels apart from its code, deflated, and workerd needs no copy of it.
 * @property {boolean} [isPrivate] It is for the page alone: its script stays in its folder, and holds all that it imports.
 * @property {string} [notice] A file with the licence of something that it holds. It heads each script.
 */

/** Enough for any status that the game takes. */
const TEXT_MEMORY = 8 << 20;
/** The fonts and a usual banner take a third of this. */
const IMAGE_MEMORY = 12 << 20;
/** The small modules format nothing, but the panics' tables of functions would keep that code alive. */
const FORMATTING = /core(\[\w+\])?::fmt::/;
/** The same, of the message about a bad slice of a string. */
const QUOTED_CHARACTER = /^<char as core(\[\w+\])?::fmt::Debug>/;

/**
 * LLVM's own limit on the cost of an `#[inline]` function, 325, heeds no size. Below 140, `motdkit` gets slower.
 * @param {number} cost
 */
const inliningUpTo = (cost) => `-Cllvm-args=-inlinehint-threshold=${cost}`;

/** @type {WasmModule[]} In the order of building: the last is the quickest to optimise, since all else waits for that. */
export const MODULES = [
  {
    name: "full",
    feature: "wasm",
    entries: ["index"],
    maxKeptBytes: TEXT_MEMORY,
    unused: QUOTED_CHARACTER,
    tuning: inliningUpTo(140),
  },
  {
    name: "editor",
    feature: "wasm-editor",
    entries: ["editor"],
    tuning: "-Copt-level=z",
    maxKeptBytes: TEXT_MEMORY,
    isPrivate: true,
  },
  { name: "ping", feature: "wasm-ping", entries: ["ping", "server-util"], needsSockets: true, largestInlined: 30 },
  {
    name: "image",
    feature: "wasm-image",
    entries: ["image"],
    maxKeptBytes: IMAGE_MEMORY,
    hasLargeData: true,
    notice: "LICENSE-UNIFONT",
  },
  {
    name: "row",
    feature: "wasm-row",
    entries: ["lite-element"],
    isLite: true,
    needsAssets: true,
    maxKeptBytes: TEXT_MEMORY,
    tuning: inliningUpTo(60),
    hasNoWideOutput: true,
    unused: new RegExp(`${FORMATTING.source}|^(plain|spans|widen_output)$`),
  },
  {
    name: "lite",
    feature: "wasm-lite",
    entries: ["lite"],
    isLite: true,
    maxKeptBytes: TEXT_MEMORY,
    unused: FORMATTING,
  },
];

/** @param {WasmModule} module */
export function wasmFileOf({ name }) {
  return name === "full" ? "motdkit.wasm" : `motdkit-${name}.wasm`;
}

/** @param {WasmModule} module */
export function generatedDirOf({ name }) {
  return join(root, "pkg", "generated", name);
}

/** @param {string} name */
export function moduleNamed(name) {
  const module = MODULES.find((row) => row.name === name);
  if (module) return module;
  throw new Error(`There is no module "${name}". The modules are: ${MODULES.map((row) => row.name).join(", ")}.`);
}
