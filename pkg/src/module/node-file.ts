// For Node's `require`: reads the file that workerd imports, which saves the package a third copy.

/** Set by the build. */
declare const WASM_PATH: string;
declare const __dirname: string;
declare function require(name: "node:fs"): { readFileSync(path: string): Uint8Array<ArrayBuffer> };

export default new WebAssembly.Module(require("node:fs").readFileSync(`${__dirname}/${WASM_PATH}`));
