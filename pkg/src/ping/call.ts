// One call, from its start in the wasm to its result. If the wasm's instance is given up meanwhile, it starts over.
import { cancel, start, take } from "#bindings/ping";
import { onNewInstance } from "../module/instance.js";
import { setRunning } from "./clock.js";
import { enter, watchFaults } from "./enter.js";
import { attachHost, closeAbandoned } from "./host.js";
import { recheckNameServers } from "./name-servers.js";
import type { Settings } from "./options.js";
import { onAbort } from "./signal.js";

/** Longer than any address. The wasm holds the exact limit; this one only spares it the copy. */
const MAX_ADDRESS_LENGTH = 2000;
/** So that a call which itself breaks the wasm comes to an end. */
const MOST_FAULTS = 8;

/** `Call` of src/wasm/ping/mod.rs. */
export type CallName = "status" | "query" | { util: string };

/** Under way, or finished and not taken yet. */
const calls = new Map<number, Call>();
/** Only these keep the process alive. */
const running = new Set<Call>();
let lastCall = 0;
let instance = 0;
let isRecoveryDue = false;
let hasFailed = false;
let fault: unknown;

export class Call {
  readonly address: unknown;
  readonly #id: number;
  readonly #start: (id: number, address: string) => void;
  readonly #onFinish: (call: Call) => void;
  #instance: number | undefined;
  #faults = 0;

  /** `onFinish` may be called before this returns, and must not reach the wasm. */
  constructor(address: unknown, start: (id: number, address: string) => void, onFinish: (call: Call) => void) {
    lastCall = (lastCall + 1) % 2 ** 30;
    this.address = address;
    this.#id = lastCall;
    this.#start = start;
    this.#onFinish = onFinish;
    calls.set(this.#id, this);
    this.#begin();
  }

  #begin(): void {
    running.add(this);
    setRunning(true);
    this.#instance = undefined;
    enter(() => {
      this.#instance = instance;
      this.#start(this.#id, typeof this.address === "string" ? this.address.slice(0, MAX_ADDRESS_LENGTH) : "");
    });
  }

  #stop(): void {
    running.delete(this);
    setRunning(running.size > 0);
  }

  finish(): void {
    this.#onFinish(this);
    this.#stop();
  }

  recover(counts: boolean): void {
    if (this.#instance === instance) return;
    if (counts) this.#faults++;
    if (this.#faults < MOST_FAULTS) this.#begin();
    else this.finish();
  }

  /** The result of a call that has finished. `undefined` if that was lost, and the call will finish again. */
  take(): unknown {
    if (!calls.has(this.#id)) return undefined;
    const result = this.#faults < MOST_FAULTS ? enter(() => take(this.#id)) : brokenDown();
    if (result !== undefined) calls.delete(this.#id);
    return result;
  }

  cancel(): void {
    calls.delete(this.#id);
    enter(() => cancel(this.#id));
    this.#stop();
  }
}

function brokenDown(): Error {
  const message = `this process could not ping, and the server may well be up: ${String(fault)}`;
  return Object.assign(new Error(message), { kind: "busy" });
}

/** Later, on a stack with room to spare. */
function recoverSoon(): void {
  if (isRecoveryDue) return;
  Promise.resolve().then(recover);
  isRecoveryDue = true;
}

/** An instance that a caller has spoilt, by overflowing the stack in the check of its options, counts against no call. */
function recover(): void {
  const counts = hasFailed;
  isRecoveryDue = hasFailed = false;
  closeAbandoned();
  for (const call of [...calls.values()]) call.recover(counts);
}

onNewInstance(() => {
  instance++;
  attachHost((id) => calls.get(id)?.finish());
  recoverSoon();
});

watchFaults((thrown) => {
  instance++;
  fault = thrown;
  hasFailed = true;
  recoverSoon();
});

/** Gives what `take` does. */
export async function callOnce({ given, signal }: Settings, name: CallName, address: unknown): Promise<unknown> {
  // Off the caller's stack, whose overflow could leave a socket half made.
  await undefined;
  signal?.throwIfAborted();
  recheckNameServers();
  return new Promise((resolve, reject) => {
    const collect = async (finished: Call) => {
      await undefined;
      const result = finished.take();
      if (result === undefined) return;
      stopListening();
      resolve(result);
    };
    const call = new Call(address, (id, text) => start(id, name, text, given), collect);
    const stopListening = onAbort(signal, () => {
      call.cancel();
      stopListening();
      reject(signal?.reason);
    });
  });
}
