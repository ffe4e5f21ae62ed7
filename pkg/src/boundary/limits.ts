// The limits are those of src/parse/limits.rs. JavaScript knows them only to stop copying in time.
import { limit, refuse } from "#bindings";
import { readOutput } from "./output.js";

/** Their order is that of `LIMITS` in src/wasm/text/wire.rs. */
export const SIZE = 0;
export const DEPTH = 1;
export const STATUS_SIZE = 2;

export const MAX_BYTES: number = limit(SIZE);
export const MAX_DEPTH: number = limit(DEPTH);
export const MAX_STATUS_BYTES: number = /* @__PURE__ */ limit(STATUS_SIZE);

/** Of `decodeText`: room for the saved list of a hundred thousand servers, well within the wasm's memory. */
export const MAX_FILE_MIB = 256;

/** Throws the error for a limit that was passed. */
export function exceed(which: typeof SIZE | typeof DEPTH | typeof STATUS_SIZE): void {
  readOutput(refuse(which));
}
