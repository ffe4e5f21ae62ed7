// Copies a reply into the slots of src/parse/tree.rs, with no JSON text between.
//
// Nothing is decided here. Whatever `JSON.stringify` would change, and whatever comes near a limit, is given up on and
// goes as text, so both ways give one result.
import { copyText, grow, numbers, text, WORDS_PER_SLOT, words } from "../boundary/buffers.js";
import { ARRAY, FALSE, NO_KEY, NULL, NUMBER, OBJECT, STRING, TRUE, writeValue } from "../boundary/input.js";

type Fields = Record<string, unknown>;

/** In characters, once for the description and once for the other fields. */
const ROOM = 100_000;
/** What a component or another value takes of that. */
const VALUE_COST = 128;
const MAX_DEPTH = 64;
const UNUSUAL = -1;

const hasOwn = Object.prototype.hasOwnProperty;

type Latin1Write = (this: Uint8Array, value: string, start: number, length: number) => number;
/** Only a native `Buffer` has it. Node copies an icon four times as fast with it as with `TextEncoder`. */
const latin1Write = (globalThis as { Buffer?: { prototype?: { latin1Write?: Latin1Write } } }).Buffer?.prototype
  ?.latin1Write;
/** That would cut these to a byte, which might be a digit of base64. */
const PAST_LATIN1 = /[\u0100-\uffff]/;

let room = 0;
let textLength = 0;
let wordCount = 0;

function isPlain(value: object, type: ObjectConstructor | ArrayConstructor): boolean {
  return value.constructor === type && (value as Fields).toJSON === undefined;
}

function copyOfChildren(children: unknown, depth: number): unknown[] | undefined {
  if (!Array.isArray(children) || !isPlain(children, Array)) return;
  const { length } = children;
  if (length * VALUE_COST > room) return;
  const copies: unknown[] = new Array(length);
  for (let index = 0; index < length; index++) {
    const copy = copyOfComponent(children[index], depth);
    if (copy === undefined) return;
    copies[index] = copy;
  }
  return copies;
}

function copyOfComponent(component: unknown, depth: number): unknown {
  room -= VALUE_COST + (typeof component === "string" ? component.length : 0);
  if (room < 0 || depth > MAX_DEPTH) return;
  if (typeof component === "string") return component;
  if (typeof component !== "object" || component === null || !isPlain(component, Object)) return;
  const copy: Fields = {};
  for (const name in component) {
    if (!hasOwn.call(component, name)) return;
    const value = (component as Fields)[name];
    // An engine adds a property several times faster when the code spells its name.
    if (typeof value === "string") {
      room -= value.length;
      if (name === "text") copy.text = value;
      else if (name === "color") copy.color = value;
      else return;
    } else if (typeof value === "boolean") {
      if (name === "bold") copy.bold = value;
      else if (name === "italic") copy.italic = value;
      else if (name === "underlined") copy.underlined = value;
      else if (name === "strikethrough") copy.strikethrough = value;
      else if (name === "obfuscated") copy.obfuscated = value;
      else return;
    } else {
      const extra = name === "extra" ? copyOfChildren(value, depth + 1) : undefined;
      if (!extra) return;
      copy.extra = extra;
    }
  }
  return room < 0 ? undefined : copy;
}

/** A copy of a description that has only text, colours, decorations and children, as most do. Else nothing. */
export function copyOfUsual(description: unknown): unknown {
  room = ROOM;
  return copyOfComponent(description, 0);
}

/** Copies a string if there is room, and notes where it starts and ends in two words. */
function writeString(value: string, word: number): void {
  room -= value.length;
  const start = textLength;
  if (room >= 0) textLength = copyText(value, start);
  words[word] = start;
  words[word + 1] = textLength;
}

function writeItems(items: unknown[], depth: number): number {
  if (!isPlain(items, Array)) return UNUSUAL;
  for (let index = 0; index < items.length; index++) if (!writeSlot("", items[index], depth)) return UNUSUAL;
  return ARRAY;
}

function writeFields(fields: object, depth: number): number {
  if (!isPlain(fields, Object)) return UNUSUAL;
  for (const name in fields) {
    if (!hasOwn.call(fields, name)) return UNUSUAL;
    if (depth === 1 && (name === "description" || name === "favicon")) continue;
    if (!writeSlot(name, (fields as Fields)[name], depth)) return UNUSUAL;
  }
  return OBJECT;
}

/** Gives whether the value is usual. */
function writeSlot(name: string, value: unknown, depth: number): boolean {
  room -= VALUE_COST;
  if (room < 0 || depth > MAX_DEPTH) return false;
  const word = wordCount;
  wordCount += WORDS_PER_SLOT;
  if (word === words.length) grow(0, wordCount / WORDS_PER_SLOT);
  writeString(name, word + 4);
  let kind = UNUSUAL;
  if (typeof value === "string") {
    kind = STRING;
    writeString(value, word + 2);
  } else if (typeof value === "number" && Number.isFinite(value) && !Object.is(value, -0)) {
    kind = NUMBER;
    words[word + 2] = words[word + 3] = 0;
    numbers[word / 2 + 3] = value;
  } else if (typeof value === "boolean") {
    kind = value ? TRUE : FALSE;
  } else if (typeof value === "object") {
    if (value === null) kind = NULL;
    else kind = Array.isArray(value) ? writeItems(value, depth + 1) : writeFields(value, depth + 1);
  }
  words[word] = kind | (NO_KEY << 3);
  words[word + 1] = (wordCount - word) / WORDS_PER_SLOT - 1;
  return kind !== UNUSUAL && room >= 0;
}

/** Copies the description, and then the reply's fields but for it and the icon. Gives the text's length, or -1. */
export function writeReply(description: unknown, reply: object): number {
  textLength = writeValue(description);
  wordCount = ((words[1] ?? 0) + 1) * WORDS_PER_SLOT;
  room = ROOM;
  return writeSlot("", reply, 0) ? textLength : UNUSUAL;
}

/** Copies an icon's URL to a place in the text, and gives its end. Only ASCII is sure to arrive as it is. */
export function writeIcon(url: string, start: number): number {
  if (!url) return start;
  if (!latin1Write || PAST_LATIN1.test(url)) return copyText(url, start);
  if (start + url.length > text.length) grow(start + url.length, 0);
  return start + latin1Write.call(text, url, start, url.length);
}
