// For bundlers and browsers: the wasm travels inside the script, so nothing must be fetched.

/** Set by the build, from `printable` in scripts/lib/packing.mjs, which describes the form. */
declare const EMBEDDED_WASM: string;
declare const WASM_LENGTH: number;

const FIRST = 35;
const DIGITS = 92;
const SINGLES = 90;

function decode(text: string): Uint8Array<ArrayBuffer> {
  let at = 0;
  const next = () => {
    const digit = text.charCodeAt(at++) - FIRST;
    return digit < SINGLES ? digit : SINGLES + (digit - SINGLES) * DIGITS + text.charCodeAt(at++) - FIRST;
  };
  const ranked = Uint8Array.from({ length: 256 }, next);
  const bytes = new Uint8Array(WASM_LENGTH);
  for (let index = 0; index < WASM_LENGTH; index++) bytes[index] = ranked[next()] as number;
  return bytes;
}

export default new WebAssembly.Module(decode(EMBEDDED_WASM));
