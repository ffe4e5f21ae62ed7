import { split_address } from "#bindings/ping";
import { callModule } from "../module/instance.js";
import { callOnce } from "./call.js";
import { readOptions, requireReadable } from "./options.js";

/** Longer than any address, so that the wasm refuses it with no copy of the rest. */
const MAX_TYPED_LENGTH = 2000;

function splitAddress(typed: string): { host: string; port?: number } | undefined {
  const text = typed.slice(0, MAX_TYPED_LENGTH);
  return callModule(() => split_address(text));
}

export const internals = { callOnce, readOptions, requireReadable, splitAddress };
