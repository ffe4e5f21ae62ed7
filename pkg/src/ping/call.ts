// One call, from its start in the wasm to its result.
import type { Pinger } from "#bindings/ping";
import { unpackStatus } from "../status/packed.js";
import { forget, watch } from "./host.js";
import type { Settings } from "./options.js";
import type { PingResult } from "./types.js";

/** Longer than any address. The wasm holds the exact limit; this one only spares it the copy. */
const MAX_ADDRESS_LENGTH = 2000;

export class Call<T = PingResult> {
  readonly #pinger: Pinger;
  readonly #address: unknown;
  readonly #id: number;

  /** `onFinish` may be called before this returns, and must not reach the wasm. */
  constructor(pinger: Pinger, name: string, address: unknown, onFinish: (call: Call<T>) => void) {
    this.#pinger = pinger;
    this.#address = address;
    this.#id = watch(() => onFinish(this));
    pinger.start(this.#id, name, typeof address === "string" ? address.slice(0, MAX_ADDRESS_LENGTH) : "");
  }

  /** The result of a call that has finished. */
  take(): T {
    const result = unpackStatus(this.#pinger.take(this.#id) ?? "") as { address?: string; error: { message: string } };
    if (typeof this.#address !== "string") {
      result.error.message = `an address must be a string, not ${this.#address === null ? "null" : typeof this.#address}`;
    } else if ("address" in result) {
      result.address = this.#address;
    }
    return result as T;
  }

  cancel(): void {
    this.#pinger.cancel(this.#id);
    forget(this.#id);
  }
}

const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/** Gives the way to stop listening. A signal gets one listener for all its calls, since Node warns of an eleventh. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  const listeners = watchers.get(signal) ?? new Set();
  if (!watchers.has(signal)) {
    watchers.set(signal, listeners);
    signal.addEventListener("abort", notify, { once: true });
  }
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    watchers.delete(signal);
    signal.removeEventListener("abort", notify);
  };
}

function notify(this: AbortSignal): void {
  for (const listener of watchers.get(this) ?? []) listener();
}

export async function callOnce<T = PingResult>(
  { pinger, signal }: Settings,
  name: string,
  address: unknown,
): Promise<T> {
  let stopListening: (() => void) | undefined;
  try {
    signal?.throwIfAborted();
    const finished = await new Promise<Call<T>>((resolve, reject) => {
      const call = new Call(pinger, name, address, resolve);
      stopListening = onAbort(signal, () => {
        call.cancel();
        reject(signal?.reason);
      });
    });
    signal?.throwIfAborted();
    return finished.take();
  } finally {
    stopListening?.();
    pinger.free();
  }
}
