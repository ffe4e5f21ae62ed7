// Copies the options for the wasm, which checks all but the two that only JavaScript uses.
import { check } from "#bindings/ping";
import { MotdError } from "../error.js";
import { callModule } from "../module/instance.js";
import type { ManyOptions, QueryOptions } from "./types.js";

const DEFAULT_CONCURRENCY = 256;
const MAX_CONCURRENCY = 100_000;
/** Longer than any option. The wasm holds the exact limits; this one only spares it the copy. */
const MAX_TEXT_LENGTH = 40_000;

const NAMES = [
  "kind",
  "timeoutMs",
  "tries",
  "patienceMs",
  "protocol",
  "handshakeHost",
  "publicOnly",
  "dns",
  "proxyProtocol",
  "transport",
  "legacyPing",
  "maxReplyBytes",
  "basic",
] satisfies (keyof QueryOptions)[];
const ALL_NAMES: string[] = [...NAMES, "concurrency", "signal"];

/** `Given` of src/wasm/ping/settings.rs. `null` stands for any value that no option takes. */
export type Given = { [Name in (typeof NAMES)[number]]?: string | number | boolean | null } & {
  util?: { followsSrv: boolean; session: number | undefined };
};

export interface Settings {
  given: Given;
  signal: AbortSignal | undefined;
  concurrency: number;
}

/** Refuses what may hold `publicOnly` where reading that property does not find it, as a promise or a `Map` does. */
export function requireReadable(options: object): void {
  const { then, get } = options as { then?: unknown; get?: unknown };
  const type = Object.prototype.toString.call(options).slice("[object ".length, -1);
  const isContainer = typeof get === "function" || Symbol.iterator in options || Symbol.asyncIterator in options;
  const isOpaque = isContainer || (type !== "Object" && Object.keys(options).length === 0);
  if (typeof then === "function") throw new MotdError("option", "options must not be a promise: await it first");
  if (isOpaque && !("publicOnly" in options)) {
    const found = type === "Object" ? "a collection" : type;
    throw new MotdError(
      "option",
      `options must be an object with properties, such as { publicOnly: true }, not ${found}`,
    );
  }
}

/** Each getter runs once, and none while the wasm does. */
function copy(options: ManyOptions & QueryOptions): Given {
  const given: Given = Object.create(null);
  // By name, since `for in` does not see a class's getters.
  for (const name of NAMES) {
    const value: unknown = options[name];
    if (typeof value === "string") given[name] = value.slice(0, MAX_TEXT_LENGTH);
    else if (typeof value === "number" || typeof value === "boolean") given[name] = value;
    else if (value !== undefined) given[name] = null;
  }
  return given;
}

function refuse(message: string): never {
  throw new MotdError("option", message);
}

export function readOptions(typed: unknown): Settings {
  const options = (typed ?? {}) as ManyOptions & Record<string, unknown>;
  if (typeof options !== "object" || Array.isArray(options)) {
    refuse("options must be an object, such as { timeoutMs: 5000 }; a port goes in the address");
  }
  requireReadable(options);
  for (const name in options) {
    if (ALL_NAMES.includes(name) || options[name] === undefined) continue;
    refuse(`there is no option "${name.slice(0, 40)}"; the options are ${ALL_NAMES.join(", ")}`);
  }
  const { concurrency = DEFAULT_CONCURRENCY } = options;
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MAX_CONCURRENCY) {
    refuse(`option "concurrency" must be a whole number from 1 to ${MAX_CONCURRENCY}`);
  }
  const signal = options.signal ?? undefined;
  if (signal !== undefined && !(typeof signal.aborted === "boolean" && "addEventListener" in signal)) {
    refuse('option "signal" must be an AbortSignal');
  }
  const given = copy(options);
  callModule(() => check(given));
  return { given, signal, concurrency };
}
