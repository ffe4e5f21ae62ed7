// The other half of src/wasm/text/components.rs, which describes the format.
import { MotdError } from "../error.js";
import { Formatting, MinecraftColor } from "../tables.js";
import type { Component, Hex } from "../types.js";
import { copyText, grow, text, words } from "./buffers.js";
import { COMPONENTS } from "./input.js";
import { MAX_PARSED_MIB } from "./limits.js";

const TEXT = 0x22;
const WEB_COLOR = 0x23;
const SHADOW_COLOR = 0x24;
const FONT = 0x25;
const TRANSLATION = 0x26;
const SPRITE_START = 0x28;
const SPRITE_END = 0x29;
const INVALID = 0x21;
const END = 0xff;
/** What a text counts for beyond its bytes, since each can become a span. */
const SPAN_COST = 12;

/** Equal codes share one frozen object, because a Java colour repeats every decoration after it. */
const codes: Component[] = [];
const colorMarks = new Map<unknown, number>();
const formattingMarks = new Map<unknown, number>();
let hasCodes = false;
let room = 0;

/** At the first use, since most pages never have a `Motd`. */
export function loadCodes(): void {
  if (hasCodes) return;
  for (const { name, code } of MinecraftColor.all("bedrock")) {
    colorMarks.set(name, code.charCodeAt(0));
    codes[code.charCodeAt(0)] = Object.freeze({ type: "minecraftColor", name });
  }
  for (const { name, code } of Formatting.all()) {
    const mark = code.toUpperCase().charCodeAt(0);
    formattingMarks.set(name, mark);
    codes[mark] = Object.freeze({ type: "formatting", name });
  }
  hasCodes = true;
}

function componentOf(mark: number, field: string): Component {
  switch (mark) {
    case TEXT:
      return { type: "text", text: field };
    case WEB_COLOR:
      return { type: "webColor", hex: field as Hex };
    case SHADOW_COLOR:
      return { type: "shadowColor", hex: field as Hex };
    case FONT:
      return { type: "font", id: field };
    case TRANSLATION:
      return { type: "translationTag", key: JSON.parse(field) };
    default:
      return { type: mark === SPRITE_START ? "spriteStart" : "spriteEnd" };
  }
}

export function readComponents(written: string): Component[] {
  loadCodes();
  const components: Component[] = [];
  for (let at = 0; at < written.length; at++) {
    const mark = written.charCodeAt(at);
    if (mark > SPRITE_END) {
      components.push(codes[mark] as Component);
    } else {
      const start = at + 1;
      at = written.indexOf("\0", start);
      components.push(componentOf(mark, written.slice(start, at)));
    }
  }
  return components;
}

function checkRoom(length: number): void {
  if (length > room) throw new MotdError("limit", `the Motd's \`parsed\` is over the limit of ${MAX_PARSED_MIB} MiB`);
}

function writeField(mark: number, field: unknown, start: number): number {
  const isValid = typeof field === "string";
  if (mark === TEXT || mark === INVALID) room -= SPAN_COST;
  if (isValid) checkRoom(start + field.length);
  const end = copyText(isValid ? field : "", start + 1);
  text[start] = isValid ? mark : INVALID;
  text[end] = END;
  return end + 1;
}

function writeCode(marks: Map<unknown, number>, name: unknown, at: number): number {
  if (at >= text.length) grow(at + 1, 0);
  text[at] = marks.get(name) ?? marks.get(String(name).toLowerCase()) ?? INVALID;
  return at + 1;
}

function writeComponent(component: Component | undefined, at: number): number {
  switch (component?.type) {
    case "text":
      return writeField(TEXT, component.text, at);
    case "minecraftColor":
      return writeCode(colorMarks, component.name, at);
    case "formatting":
      return writeCode(formattingMarks, component.name, at);
    case "webColor":
      return writeField(WEB_COLOR, component.hex, at);
    case "shadowColor":
      return writeField(SHADOW_COLOR, component.hex, at);
    case "font":
      return writeField(FONT, component.id, at);
    case "translationTag":
      return writeField(TRANSLATION, component.key, at);
    case "spriteStart":
      return writeField(SPRITE_START, "", at);
    case "spriteEnd":
      return writeField(SPRITE_END, "", at);
    default:
      return writeField(INVALID, "", at);
  }
}

/** Copies a `Motd`'s components. Gives the length of the text. */
export function writeComponents(components: readonly Component[]): number {
  let length = 0;
  room = MAX_PARSED_MIB * 2 ** 20;
  for (let index = 0; index < components.length; index++) {
    length = writeComponent(components[index], length);
    checkRoom(length);
  }
  words[0] = COMPONENTS;
  return length;
}
