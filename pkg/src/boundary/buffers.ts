// The buffers of src/wasm/text/wire.rs, and the copying of strings into one of them.
import { reserve_slots, reserve_text } from "#bindings";
import { memory, onNewInstance } from "../module/instance.js";
import { encoder } from "./utf8.js";

export const WORDS_PER_SLOT = 8;
const FIRST_TEXT_CAPACITY = 16_384;
const FIRST_SLOT_CAPACITY = 256;
/** Below this length, a loop beats the cost of calling the encoder. */
const SHORT_TEXT = 48;

/** Views go empty whenever the wasm's memory grows. */
export let text: Uint8Array;
export let words: Int32Array;
export let numbers: Float64Array;
let textAddress: number;
let slotAddress: number;
let textCapacity: number;
let slotCapacity: number;

function makeViews(): void {
  words = new Int32Array(memory.buffer, slotAddress, slotCapacity * WORDS_PER_SLOT);
  numbers = new Float64Array(memory.buffer, slotAddress, words.length / 2);
  text = new Uint8Array(memory.buffer, textAddress, textCapacity);
}

/** Makes the views good again, after the wasm has run. */
export function refreshViews(): void {
  if (text.length === 0) makeViews();
}

/** Makes room for this many bytes of text, and slots, in all. */
export function grow(bytes: number, slots: number): void {
  while (textCapacity < bytes) textCapacity *= 2;
  while (slotCapacity < slots) slotCapacity *= 2;
  textAddress = reserve_text(textCapacity);
  slotAddress = reserve_slots(slotCapacity);
  makeViews();
}

onNewInstance(() => {
  textCapacity = FIRST_TEXT_CAPACITY;
  slotCapacity = FIRST_SLOT_CAPACITY;
  grow(0, 0);
});

/** Copies a string to a place in the text, with room for one more byte after it. Gives its end. */
export function copyText(value: string, start: number): number {
  const length = value.length;
  if (start + 3 * length >= textCapacity) grow(start + 3 * length + 1, 0);
  if (length < SHORT_TEXT) {
    const bytes = text;
    let at = start;
    let index = 0;
    for (; index < length; index++) {
      const unit = value.charCodeAt(index);
      if (unit < 0x80) {
        bytes[at++] = unit;
        continue;
      }
      if (unit < 0x800) {
        bytes[at++] = 0xc0 | (unit >> 6);
      } else if ((unit & 0xf800) === 0xd800) {
        break;
      } else {
        bytes[at++] = 0xe0 | (unit >> 12);
        bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
      }
      bytes[at++] = 0x80 | (unit & 0x3f);
    }
    if (index === length) return at;
  }
  // The encoder also takes over at a surrogate, and replaces a lone one.
  return start + encoder.encodeInto(value, start === 0 ? text : text.subarray(start)).written;
}
