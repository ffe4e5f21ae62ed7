// Hands the options to the wasm, which checks all but the two that only JavaScript uses.
import { Pinger } from "#bindings/ping";
import { MotdError } from "../error.js";
import { attachHost } from "./host.js";

const DEFAULT_CONCURRENCY = 256;
const MAX_CONCURRENCY = 100_000;

/** Whoever gets it frees its `pinger`. */
export interface Settings {
  pinger: Pinger;
  signal: AbortSignal | undefined;
  concurrency: number;
}

function apply(settings: Settings, name: string, value: unknown): string | undefined {
  if (name === "signal") {
    settings.signal = value as AbortSignal;
    const isSignal = typeof settings.signal?.aborted === "boolean" && "addEventListener" in settings.signal;
    return isSignal ? undefined : 'option "signal" must be an AbortSignal';
  }
  if (name === "concurrency") {
    settings.concurrency = value as number;
    const isCount = Number.isInteger(value) && settings.concurrency >= 1 && settings.concurrency <= MAX_CONCURRENCY;
    return isCount ? undefined : `option "concurrency" must be a whole number from 1 to ${MAX_CONCURRENCY}`;
  }
  return settings.pinger.set(name, value);
}

export function readOptions(options: unknown, isList = false): Settings {
  const given = options ?? {};
  if (typeof given !== "object" || Array.isArray(given)) {
    throw new MotdError("option", "options must be an object, such as { timeoutMs: 5000 }; a port goes in the address");
  }
  attachHost();
  const settings: Settings = { pinger: new Pinger(isList), signal: undefined, concurrency: DEFAULT_CONCURRENCY };
  // Inherited ones count too: `publicOnly` must not be lost on its way through `Object.create`.
  for (const name in given) {
    const value = (given as Record<string, unknown>)[name];
    const fault =
      value === undefined || (value === null && name === "signal") ? undefined : apply(settings, name, value);
    if (fault === undefined) continue;
    settings.pinger.free();
    throw new MotdError("option", fault);
  }
  return settings;
}
