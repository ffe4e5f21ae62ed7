// The forms in which a module's bytes travel inside a script. pkg/src/module reads them.
import { deflateRawSync } from "node:zlib";

/** The printable characters from `#` on are the digits. */
const FIRST = 35;
const DIGITS = 92;
const SINGLES = 90;

const SECTIONS = { start: 8, data: 11, dataCount: 12 };
const HEADER_LENGTH = 8;

/**
 * The 256 bytes from the commonest down, and then each byte's rank among them. A small number, as most then are,
 * becomes one digit. Any other becomes one of the last two digits, and one more.
 * That gzips within 1% of the bytes themselves, far better than base64, and as ASCII it means the same in a page of any
 * encoding, whichever escapes a minifier undoes.
 * @param {Uint8Array} bytes
 */
export function printable(bytes) {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spellings = Array.from(counts, (_, byte) => spelt(ranked.indexOf(byte)));
  return [...ranked.map(spelt), ...Array.from(bytes, (byte) => spellings[byte])].join("");
}

/** @param {number} number */
function spelt(number) {
  const rest = number - SINGLES;
  const digits = rest < 0 ? [number] : [SINGLES + Math.floor(rest / DIGITS), rest % DIGITS];
  return String.fromCharCode(...digits.map((digit) => FIRST + digit));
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
