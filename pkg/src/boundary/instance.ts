import { forget_instance, initSync } from "#bindings";
import module from "#module";

/** Enough for any status that the game takes. */
const MAX_KEPT_BYTES = 8 << 20;

/** That of the one instance of the wasm. Importing this file makes the bindings usable. */
export let memory: WebAssembly.Memory = initSync({ module }).memory;

/** Memory never shrinks, so after a huge call the instance is exchanged for a new one. Gives whether it was. */
export function renewIfLarge(): boolean {
  if (memory.buffer.byteLength <= MAX_KEPT_BYTES) return false;
  forget_instance();
  memory = initSync({ module }).memory;
  return true;
}
