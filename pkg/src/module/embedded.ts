// For bundlers and browsers: the wasm travels inside the script, so nothing must be fetched.

/** Set by the build. One character a byte, which compresses far better than base64. */
declare const EMBEDDED_WASM: string;
/** Added to each byte, so that the commonest ones need no escape. */
declare const EMBEDDED_SHIFT: number;

function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index) - EMBEDDED_SHIFT;
  return bytes;
}

export default new WebAssembly.Module(decode(EMBEDDED_WASM));
