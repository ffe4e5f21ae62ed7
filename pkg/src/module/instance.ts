// The instance of a module. Each module's bundle has this file once, over its own bindings.
//
// An exception that unwinds through WebAssembly runs no destructor and leaves the module's stack pointer where it was,
// so the instance is given up. A stack overflow can strike at any call, even in a `catch`: therefore the state here
// changes by assignments alone, and a renewal that fails is tried again by the next call.
import { forget_instance, initSync } from "#bindings";
import { writeData } from "#data";
import module from "#module";
import { MotdError, type MotdErrorCode } from "../error.js";

/** Set by the build. Memory never shrinks, so an instance that has grown past this is given up too. */
declare const MAX_KEPT_BYTES: number;

/** An error that the module returned in good order. See src/wasm/crossing.rs. */
interface Refusal {
  name: "Refusal";
  code: MotdErrorCode;
  message: string;
}

/** Good inside `callModule` only. */
export let memory: WebAssembly.Memory;
/** It goes empty when the memory grows, which is quicker to see than the memory's size. */
let view: Uint8Array;
let isSound = false;
let fault: unknown;
let depth = 0;
const listeners: (() => void)[] = [];

/** The listener runs for the present instance, if any, and for each new one. It may call the bindings directly. */
export function onNewInstance(listener: () => void): void {
  listeners.push(listener);
  if (isSound) listener();
}

function renew(): void {
  isSound = false;
  forget_instance();
  memory = initSync({ module }).memory;
  writeData(memory);
  for (const listener of listeners) listener();
  view = new Uint8Array(memory.buffer);
  isSound = true;
}

function tidy(): void {
  if (isSound && view.length > 0) return;
  view = new Uint8Array(memory.buffer);
  if (!isSound || view.length > MAX_KEPT_BYTES) renew();
}

/**
 * Every use of a binding goes through this, so that whatever is thrown, the next call works.
 * Calls may nest. They then share the instance, and fail together if the inner one spoils it.
 */
export function callModule<T>(work: () => T): T {
  if (!isSound) {
    if (depth > 0) throw fault;
    renew();
  }
  depth++;
  try {
    const result = work();
    if (!isSound) throw fault;
    return result;
  } catch (thrown) {
    const wasSound: boolean = isSound;
    isSound = false;
    const refusal = thrown as Refusal | undefined;
    if (wasSound) fault = thrown;
    if (!wasSound || refusal?.name !== "Refusal") throw fault;
    isSound = true;
    throw new MotdError(refusal.code, refusal.message);
  } finally {
    if (--depth === 0) tidy();
  }
}
