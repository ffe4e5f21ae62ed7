// Many calls at once, with addresses taken only as there is room.
import { end_list, start_in_list } from "#bindings/ping";
import { MotdError } from "../error.js";
import { Call } from "./call.js";
import { enter } from "./enter.js";
import { recheckNameServers } from "./name-servers.js";
import { readOptions, type Settings } from "./options.js";
import { toResult } from "./result.js";
import { onAbort } from "./signal.js";
import type { PingResult } from "./types.js";

type Addresses = Iterable<unknown> | AsyncIterable<unknown>;

let lastList = 0;

class List {
  readonly #id = lastList++ % 2 ** 30;
  /** Under way, or finished and not taken yet. */
  readonly #calls = new Set<Call>();
  #finished: Call[] = [];
  readonly #settings: Settings;
  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  #sourceIs: "ready" | "busy" | "done" = "ready";
  #failure: { reason: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(addresses: Addresses, settings: Settings) {
    this.#settings = settings;
    this.#source = Symbol.asyncIterator in addresses ? addresses[Symbol.asyncIterator]() : addresses[Symbol.iterator]();
  }

  async *rows(): AsyncGenerator<PingResult, void, undefined> {
    // Off the caller's stack, as in `callOnce`.
    await undefined;
    recheckNameServers();
    const { signal } = this.#settings;
    const stopListening = onAbort(signal, () => this.#close());
    try {
      for (;;) {
        signal?.throwIfAborted();
        this.#fill();
        if (this.#finished.length === 0) {
          if (this.#sourceIs === "done" && this.#calls.size === 0) break;
          await new Promise<void>((resolve) => {
            this.#wake = resolve;
          });
        }
        for (const call of this.#finished.splice(0)) {
          signal?.throwIfAborted();
          const taken = call.take();
          if (taken === undefined) continue;
          this.#calls.delete(call);
          this.#fill();
          yield toResult(taken, call.address);
        }
      }
      signal?.throwIfAborted();
      // Only now, so that the addresses before it keep their rows.
      if (this.#failure) throw this.#failure.reason;
    } finally {
      stopListening();
      this.#close();
      enter(() => end_list(this.#id));
    }
  }

  /** A source that is slow to give an address holds up no row. */
  #fill(): void {
    while (this.#sourceIs === "ready" && this.#calls.size < this.#settings.concurrency) {
      try {
        const next = this.#source.next();
        if ("then" in next) this.#await(next);
        else this.#start(next);
      } catch (reason) {
        this.#fail(reason);
      }
    }
  }

  async #await(next: Promise<IteratorResult<unknown>>): Promise<void> {
    if (this.#sourceIs === "ready") this.#sourceIs = "busy";
    try {
      const result = await next;
      if (this.#sourceIs === "busy") this.#sourceIs = "ready";
      this.#start(result);
      this.#fill();
    } catch (reason) {
      this.#fail(reason);
    }
    this.#wake?.();
  }

  #start({ done, value }: IteratorResult<unknown>): void {
    if (done) this.#sourceIs = "done";
    if (this.#sourceIs === "done") return;
    this.#calls.add(new Call(value, this.#begin, this.#finish));
  }

  readonly #begin = (id: number, address: string): void => start_in_list(id, this.#id, address, this.#settings.given);

  readonly #finish = (call: Call): void => {
    this.#finished.push(call);
    this.#wake?.();
  };

  #fail(reason: unknown): void {
    this.#sourceIs = "done";
    this.#failure = { reason };
  }

  #close(): void {
    // The latest first, so that no call that waits for sockets gets those of one just cancelled.
    for (const call of [...this.#calls].reverse()) call.cancel();
    this.#calls.clear();
    this.#finished = [];
    // Not awaited: a source that is waiting for its next address would never answer.
    if (this.#sourceIs !== "done") (async () => this.#source.return?.())().catch(() => {});
    this.#sourceIs = "done";
    this.#wake?.();
  }
}

export function callMany(addresses: Addresses, options: unknown): AsyncGenerator<PingResult, void, undefined> {
  const isObject = typeof addresses === "object" && addresses !== null;
  if (!isObject || !(Symbol.iterator in addresses || Symbol.asyncIterator in addresses)) {
    throw new MotdError("input", "the addresses must be an array of strings, or another iterable of them");
  }
  return new List(addresses, readOptions(options)).rows();
}
