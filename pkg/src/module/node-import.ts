// For Node's `import`. `node:fs` is required, because importing it loads its streams and promises too.
// @ts-expect-error: the package is checked without Node's types.
import { createRequire } from "node:module";

/** Set by the build. */
declare const WASM_PATH: string;

const fs: { readFileSync(path: URL): Uint8Array<ArrayBuffer> } = createRequire(import.meta.url)("node:fs");

export default new WebAssembly.Module(fs.readFileSync(new URL(WASM_PATH, import.meta.url)));
