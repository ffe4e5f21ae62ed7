// The wasm asks for one template at a time, so a table of thousands is never copied.
import { memory } from "../module/instance.js";
import { encoder, textAt } from "./utf8.js";

/** The wasm refuses a template long before this length, so the rest need not be copied. */
const MAX_TEMPLATE_LENGTH = 1 << 23;

let table: Readonly<Record<string, unknown>> | undefined;
let found: Uint8Array;

export function useTranslations(translations: typeof table): void {
  table = translations;
}

export function find_template(address: number, length: number): number {
  const key = table ? textAt(address, length) : "";
  const template = table && Object.hasOwn(table, key) && table[key];
  if (typeof template !== "string") return -1;
  found = encoder.encode(template.slice(0, MAX_TEMPLATE_LENGTH));
  return found.length;
}

export function write_template(address: number): void {
  new Uint8Array(memory.buffer).set(found, address);
}
