import { memory } from "../module/instance.js";

export const encoder: InstanceType<typeof TextEncoder> = new TextEncoder();

// A MOTD may start with U+FEFF, which a decoder would take for a byte-order mark.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function textAt(address: number, length: number): string {
  return decoder.decode(new Uint8Array(memory.buffer, address, length));
}
