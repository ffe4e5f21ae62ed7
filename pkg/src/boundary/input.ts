// Copies an input into the buffers of src/wasm/wire.rs, which describes their layout.
import { max_bytes, max_depth, refuse, reserve_slots, reserve_text } from "#bindings";
import { memory } from "./instance.js";
import { readOutput } from "./output.js";

const NULL = 0;
const FALSE = 1;
const TRUE = 2;
const NUMBER = 3;
const STRING = 4;
const ARRAY = 5;
const OBJECT = 6;
const BYTES = 7;
const WORDS_PER_SLOT = 6;
const ON = 8;
const OFF = 16;
const HAS_TEXT = 1 << 24;
const HAS_COLOR = 1 << 25;

const TEXT = 0;
const COLOR = 8;
const FIRST_DECORATION = 9;
const LAST_DECORATION = 13;
const NO_KEY = 31;

/** Below this length, a loop beats the cost of calling the encoder. */
const SHORT_TEXT = 48;
const MAX_BYTES = max_bytes();
const MAX_DEPTH = max_depth();
const encoder = new TextEncoder();

let textCapacity = 4096;
let slotCapacity = 256;
let text = new Uint8Array(0);
let words = new Int32Array(0);
let numbers = new Float64Array(0);
let textLength = 0;
let slotCount = 0;
/** What JSON text would spend on keys and punctuation, so that an object and its JSON have about one limit. */
let overhead = 0;

/** The numbers are those of `Key` in src/parse/node.rs. The commonest keys are tested first. */
function keyNumber(key: string): number {
  switch (key) {
    case "text":
      return 0;
    case "color":
      return 8;
    case "bold":
      return 9;
    case "extra":
      return 16;
    case "italic":
      return 10;
    case "underlined":
      return 11;
    case "strikethrough":
      return 12;
    case "obfuscated":
      return 13;
    case "shadow_color":
      return 14;
    case "font":
      return 15;
    case "translate":
      return 1;
    case "keybind":
      return 2;
    case "score":
      return 3;
    case "selector":
      return 4;
    case "nbt":
      return 5;
    case "sprite":
      return 6;
    case "player":
      return 7;
    case "type":
      return 17;
    case "with":
      return 18;
    case "fallback":
      return 19;
    case "name":
      return 20;
    case "description":
      return 21;
    default:
      return NO_KEY;
  }
}

/** Views go empty whenever the wasm's memory grows. */
function reserve(): void {
  const textAddress = reserve_text(textCapacity);
  const slotAddress = reserve_slots(slotCapacity);
  text = new Uint8Array(memory.buffer, textAddress, textCapacity);
  words = new Int32Array(memory.buffer, slotAddress, slotCapacity * WORDS_PER_SLOT);
  numbers = new Float64Array(memory.buffer, slotAddress, words.length / 2);
}

function checkSize(moreBytes: number): void {
  if (textLength + overhead + moreBytes > MAX_BYTES) readOutput(refuse(false));
}

function growText(bytes: number): void {
  while (textCapacity < textLength + bytes) textCapacity *= 2;
  reserve();
}

function encode(value: string): number {
  return encoder.encodeInto(value, textLength === 0 ? text : text.subarray(textLength)).written;
}

function copyText(value: string): void {
  const length = value.length;
  checkSize(length);
  if (textLength + 3 * length > textCapacity) growText(3 * length);
  const bytes = text;
  let at = textLength;
  let index = 0;
  if (length < SHORT_TEXT) {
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
  }
  // The encoder also takes over at a surrogate, and replaces a lone one.
  textLength = index === length ? at : textLength + encode(value);
}

/** Copies a string, and notes where it starts and ends in two words. */
function copyRange(value: string, word: number): void {
  const start = textLength;
  copyText(value);
  words[word] = start;
  words[word + 1] = textLength;
}

function copyValue(value: unknown, key: number, depth: number): void {
  if (slotCount === slotCapacity) {
    slotCapacity *= 2;
    reserve();
  }
  const slot = slotCount++;
  const word = slot * WORDS_PER_SLOT;
  let head = NULL;
  if (typeof value === "object" && value !== null) {
    if (depth === MAX_DEPTH) readOutput(refuse(true));
    head = Array.isArray(value) ? copyItems(value, depth + 1) : copyFields(value, word, depth + 1);
  } else if (typeof value === "string") {
    head = STRING;
    copyRange(value, word + 2);
  } else if (typeof value === "boolean") {
    head = value ? TRUE : FALSE;
  } else if (typeof value === "number" || typeof value === "bigint") {
    head = NUMBER;
    copyRange(String(value), word + 2);
    numbers[word / 2 + 2] = Number(value);
  }
  words[word] = head | (key << 3);
  words[word + 1] = slotCount - slot - 1;
  checkSize(0);
}

function copyItems(items: unknown[], depth: number): number {
  for (let index = 0; index < items.length; index++) {
    overhead += 2;
    copyValue(items[index], NO_KEY, depth);
  }
  return ARRAY;
}

/** Usual text, colour and decorations go into the object's own slot, so most objects need no other. */
function copyFields(fields: object, word: number, depth: number): number {
  let head = OBJECT;
  for (const name in fields) {
    overhead += name.length + 4;
    const key = keyNumber(name);
    if (key === NO_KEY) continue;
    const value = (fields as Record<string, unknown>)[name];
    if (typeof value === "string" && (key === TEXT || key === COLOR)) {
      head |= key === TEXT ? HAS_TEXT : HAS_COLOR;
      copyRange(value, word + (key === TEXT ? 2 : 4));
    } else if (typeof value === "boolean" && key >= FIRST_DECORATION && key <= LAST_DECORATION) {
      head |= 1 << (key - FIRST_DECORATION + (value ? ON : OFF));
    } else {
      copyValue(value, key, depth);
    }
  }
  return head;
}

function begin(): void {
  if (text.length === 0) reserve();
  textLength = slotCount = overhead = 0;
}

/** Copies a string, or the known fields of a component. Gives the length of the text. */
export function writeValue(value: unknown): number {
  begin();
  copyValue(value, NO_KEY, 0);
  return textLength;
}

/** Copies a file's bytes. Gives their length. */
export function writeBytes(bytes: Uint8Array): number {
  begin();
  checkSize(bytes.length);
  if (bytes.length > textCapacity) growText(bytes.length);
  text.set(bytes);
  words[0] = BYTES;
  return bytes.length;
}
