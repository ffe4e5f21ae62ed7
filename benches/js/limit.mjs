// The least that a function from a description to HTML must do: look at each character, and make the result's string.

const ROOM = new Uint8Array(1 << 20).fill(97);
const buffer = globalThis.Buffer?.from(ROOM.buffer);
const decoder = new TextDecoder();

/** @param {unknown} value */
function sumOf(value) {
  let sum = 0;
  if (typeof value === "string") for (let at = 0; at < value.length; at++) sum += value.charCodeAt(at);
  else if (Array.isArray(value)) for (let at = 0; at < value.length; at++) sum += sumOf(value[at]);
  else if (typeof value === "object") for (const key in value) sum += sumOf(value[key]);
  return sum;
}

/**
 * It is told the length, and makes the cheapest string, of ASCII, in the runtime's quickest way.
 * @param {{ input: unknown, length: number }} task
 */
export function limitLoop({ input, length }) {
  const start = sumOf(input) & 1;
  return buffer ? buffer.latin1Slice(start, start + length) : decoder.decode(ROOM.subarray(start, start + length));
}
