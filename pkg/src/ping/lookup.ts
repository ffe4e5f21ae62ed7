// Asks the system's resolver.
import { lookup } from "node:dns";
import { found_addresses } from "#bindings/ping";
import { enter } from "./enter.js";
import { fail, type Handle } from "./handle.js";
import { probeFiles, shortages } from "./system.js";

/** `getaddrinfo` cannot be cancelled, so lookups wait here, where they can be, and not in the runtime's queue. */
const LOOKUPS_AT_ONCE = 4;

const waiting = new Map<number, string>();
let running = 0;

async function run(id: number, name: string): Promise<void> {
  const before = shortages;
  probeFiles();
  const records = await new Promise<unknown[]>((resolve) => {
    lookup(name, { all: true }, (error, found) => resolve(error ? [] : found));
  }).catch(() => []);
  running--;
  // With no file for its settings or its socket, the resolver says that there is no such name.
  if (records.length === 0 && probeFiles() !== before) fail(id, "EMFILE");
  else enter(() => found_addresses(id, records));
  startLookups();
}

function startLookups(): void {
  for (const [id, name] of waiting) {
    if (isSystemFull()) return;
    waiting.delete(id);
    running++;
    run(id, name);
  }
}

export function isSystemFull(): boolean {
  return running >= LOOKUPS_AT_ONCE;
}

export function askSystem(id: number, name: string): Handle {
  waiting.set(id, name);
  startLookups();
  return { close: () => waiting.delete(id) };
}
