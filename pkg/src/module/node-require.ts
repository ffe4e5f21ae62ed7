// For Node's `require`. Reading the file starts in half the time that decoding the embedded copy takes.

/** Set by the build. */
declare const WASM_PATH: string;
declare const __dirname: string;
declare function require(name: "node:fs"): { readFileSync(path: string): Uint8Array<ArrayBuffer> };

export default new WebAssembly.Module(require("node:fs").readFileSync(`${__dirname}/${WASM_PATH}`));
