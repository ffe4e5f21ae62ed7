// Copies a description into the slots of src/parse/tree.rs, which describes their layout.
import { color_name, key_name } from "#bindings";
import { callModule } from "../module/instance.js";
import { copyText, grow, numbers, text, WORDS_PER_SLOT, words } from "./buffers.js";
import { DEPTH, exceed, MAX_BYTES, MAX_DEPTH, SIZE } from "./limits.js";
import { readOutput } from "./output.js";

export const NULL = 0;
export const FALSE = 1;
export const TRUE = 2;
export const NUMBER = 3;
export const STRING = 4;
export const ARRAY = 5;
export const OBJECT = 6;
const ON = 8;
const OFF = 16;
export const HAS_TEXT = 1 << 24;
const HAS_COLOR = 1 << 25;
const NAMED_COLOR = 26;
const HASH = 0x23;

/** In the place of a root, these say that the text is no tree. See src/wasm/text/wire.rs. */
export const BYTES = 7;
export const COMPONENTS = 15;

/** The keys that mean something, by their numbers. */
const KEYS = namesOf(key_name);
const COLOR_NUMBERS = new Map(namesOf(color_name).map((name, index) => [name, index + 1]));
export const NO_KEY = KEYS.length;
/** They come first, in the order of their bits. */
const DECORATIONS = keyNumber("extra");

let textLength = 0;
let wordCount = 0;
/** What JSON text would spend on keys and punctuation, so that an object and its JSON have about one limit. */
let overhead = 0;
let needsColors = true;

/** Having been the names of properties, they can be compared by address. */
function namesOf(binding: (number: number) => number): string[] {
  const names: Record<string, number> = {};
  for (let number = 0; ; number++) {
    const name = callModule(() => readOutput(binding(number)));
    if (!name) return Object.keys(names);
    names[name] = number;
  }
}

function keyNumber(name: string): number {
  let key = 0;
  while (key < NO_KEY && KEYS[key] !== name) key++;
  return key;
}

/** Copies a string, and notes where it starts and ends in two words. */
function copyRange(value: string, word: number): void {
  const start = textLength;
  if (start + value.length > MAX_BYTES) exceed(SIZE);
  textLength = copyText(value, start);
  words[word] = start;
  words[word + 1] = textLength;
}

function copyValue(value: unknown, key: number, depth: number): void {
  const word = wordCount;
  wordCount += WORDS_PER_SLOT;
  if (word === words.length) grow(0, wordCount / WORDS_PER_SLOT);
  let head = NULL;
  if (typeof value === "object" && value !== null) {
    if (depth === MAX_DEPTH) exceed(DEPTH);
    head = Array.isArray(value) ? copyItems(value, depth + 1) : copyFields(value, word, depth + 1);
  } else if (typeof value === "string") {
    head = STRING;
    copyRange(value, word + 2);
  } else if (typeof value === "boolean") {
    head = value ? TRUE : FALSE;
  } else if (typeof value === "number" || typeof value === "bigint") {
    head = NUMBER | HAS_TEXT;
    copyRange(String(value), word + 2);
    numbers[word / 2 + 3] = Number(value);
  }
  words[word] = head | (key << 3);
  words[word + 1] = ((wordCount - word) >> 3) - 1;
  if (textLength + overhead > MAX_BYTES) exceed(SIZE);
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
    const value = (fields as Record<string, unknown>)[name];
    if (name === "text" && typeof value === "string") {
      overhead += "text".length + 4;
      head |= HAS_TEXT;
      copyRange(value, word + 2);
    } else if (name === "color" && typeof value === "string") {
      const number = !needsColors || value.charCodeAt(0) === HASH ? undefined : COLOR_NUMBERS.get(value);
      const isCopied = needsColors && number === undefined;
      overhead += "color".length + 4 + (isCopied ? 0 : value.length);
      head |= isCopied ? HAS_COLOR : (number ?? 0) << NAMED_COLOR;
      if (isCopied) copyRange(value, word + 4);
    } else {
      overhead += name.length + 4;
      const key = keyNumber(name);
      if (typeof value === "boolean" && key < DECORATIONS) head |= 1 << (key + (value ? ON : OFF));
      else if (key !== NO_KEY) copyValue(value, key, depth);
    }
  }
  return head;
}

/** Copies a string, or the known fields of a component. Gives the length of the text. */
export function writeValue(value: unknown, withColors = true): number {
  needsColors = withColors;
  textLength = wordCount = overhead = 0;
  copyValue(value, NO_KEY, 0);
  return textLength;
}

/** The same, for plain text. Colours are more than half of the strings. */
export function writeText(value: unknown): number {
  return writeValue(value, false);
}

/** Copies a file's bytes. Gives their length. */
export function writeBytes(bytes: Uint8Array): number {
  if (bytes.length > MAX_BYTES) exceed(SIZE);
  if (bytes.length > text.length) grow(bytes.length, 0);
  text.set(bytes);
  words[0] = BYTES;
  return bytes.length;
}
