/** In the place of data.ts, for a module whose wasm holds its data. */
export function writeData(_memory: WebAssembly.Memory): void {}
