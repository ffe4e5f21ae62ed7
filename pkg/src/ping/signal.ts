// Listens to a caller's `AbortSignal`.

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
