// The wasm asks for one template at a time, so a table of thousands is never copied.
import { encoder } from "./buffers.js";
import { memory } from "./instance.js";
import { textAt } from "./output.js";

let table: Readonly<Record<string, unknown>> | undefined;
let found: Uint8Array;

export function useTranslations(translations: typeof table): void {
  table = translations;
}

/** Called from the wasm, through which no exception may pass. */
export function find_template(address: number, length: number): number {
  try {
    const key = table ? textAt(address, length) : "";
    const template = table && Object.hasOwn(table, key) && table[key];
    if (typeof template !== "string") return -1;
    found = encoder.encode(template);
    return found.length;
  } catch {
    return -1;
  }
}

export function write_template(address: number): void {
  new Uint8Array(memory.buffer).set(found, address);
}
