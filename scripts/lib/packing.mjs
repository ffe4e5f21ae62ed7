// The forms in which a module's bytes travel inside a script. pkg/src/module reads them.
import { deflateRawSync } from "node:zlib";

/** The printable characters from `#` on are the digits. */
const FIRST = 35;
const DIGITS = 92;
const SINGLES = 90;

const SECTIONS = { start: 8, data: 11, dataCount: 12 };
const HEADER_LENGTH = 8;

/**
 * A small byte, as most are, becomes one digit. Any other becomes one of the last two digits, and one more.
 * That gzips within 3% of the bytes themselves, far better than base64, and as ASCII it means the same in a page of any
 * encoding, whichever escapes a minifier undoes.
 * @param {Uint8Array} bytes
 */
export function printable(bytes) {
  const spellings = Array.from({ length: 256 }, (_, byte) => {
    const rest = byte - SINGLES;
    const digits = rest < 0 ? [byte] : [SINGLES + Math.floor(rest / DIGITS), rest % DIGITS];
    return String.fromCharCode(...digits.map((digit) => FIRST + digit));
  });
  return Array.from(bytes, (byte) => spellings[byte]).join("");
}

/**
 * As base64.
 * @param {Uint8Array} bytes
 */
export function deflated(bytes) {
  return deflateRawSync(bytes, { level: 9 }).toString("base64");
}

/** @param {Uint8Array} wasm */
function* sectionsOf(wasm) {
  for (let start = HEADER_LENGTH; start < wasm.length; ) {
    let [at, length] = [start + 1, 0];
    for (let scale = 1, hasMore = true; hasMore; scale *= 128) {
      length += (wasm[at] & 127) * scale;
      hasMore = wasm[at++] > 127;
    }
    yield { id: wasm[start], bytes: wasm.subarray(start, at + length) };
    start = at + length;
  }
}

/** @param {Uint8Array} wasm */
function firstMemoryOf(wasm) {
  const module = new WebAssembly.Module(wasm);
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] = { ...imports[from], [name]() {} };
  }
  return new Uint8Array(new WebAssembly.Instance(module, imports).exports.memory.buffer);
}

/**
 * The module without its data, and what must then be written into a new instance's memory.
 * @param {Uint8Array} wasm
 */
export function splitData(wasm) {
  const sections = [...sectionsOf(wasm)];
  if (sections.some(({ id }) => id === SECTIONS.start))
    throw new Error("The module would start before it has its data.");
  const kept = sections.filter(({ id }) => id !== SECTIONS.data && id !== SECTIONS.dataCount);
  const memory = firstMemoryOf(wasm);
  const address = memory.findIndex(Boolean);
  return {
    code: Buffer.concat([wasm.subarray(0, HEADER_LENGTH), ...kept.map(({ bytes }) => bytes)]),
    data: memory.subarray(address, memory.findLastIndex(Boolean) + 1),
    address,
  };
}
