// The limits are those of src/parse/limits.rs. JavaScript knows them only to stop copying in time.
import { limit, refuse } from "#bindings";
import { callDirectly } from "./call-directly.js";
import { readOutput } from "./output.js";

/** Their order is that of `LIMITS` in src/wasm/text/wire.rs. */
export const SIZE = 0;
export const DEPTH = 1;
export const STATUS_SIZE = 2;

const limitOf = (which: number) => callDirectly(() => limit(which));

export const MAX_BYTES: number = limitOf(SIZE);
export const MAX_DEPTH: number = limitOf(DEPTH);
export const MAX_STATUS_BYTES: number = /* @__PURE__ */ limitOf(STATUS_SIZE);

/** Of `decodeText`: room for the saved list of a hundred thousand servers, well within the wasm's memory. */
export const MAX_FILE_MIB = 256;

/** Of `Motd.parsed`, which a program can overwrite: more than any input within the limits gives, even centred. */
export const MAX_PARSED_MIB = 32;

/** Throws the error for a limit that was passed. */
export function exceed(which: typeof SIZE | typeof DEPTH | typeof STATUS_SIZE): void {
  callDirectly(() => readOutput(refuse(which)));
}
