// The way into the wasm for everything but the check of a caller's arguments.
import { callModule } from "../module/instance.js";

let onFault: (fault: unknown) => void = () => {};

export function watchFaults(listener: (fault: unknown) => void): void {
  onFault = listener;
}

/** An exception here belongs to no one call, and must not end the process from a socket's event. */
export function enter<T>(work: () => T): T | undefined {
  try {
    return callModule(work);
  } catch (fault) {
    onFault(fault);
    return undefined;
  }
}
