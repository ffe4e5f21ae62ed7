// Lookups. The wasm decides whom to ask, and keeps the answers.
import { lookup, Resolver } from "node:dns";
import { failed, received } from "#bindings/ping";
import { codeOf, type Handle } from "./handle.js";

/** `getaddrinfo` cannot be cancelled, so lookups wait here, where they can be, and not in the runtime's queue. */
const SYSTEM_LOOKUPS_AT_ONCE = 4;

const waiting = new Map<number, string>();
let running = 0;

function report(id: number, error: unknown, records: unknown): void {
  if (error) failed(id, codeOf(error));
  else received(id, Buffer.from(JSON.stringify(records)));
}

/** A resolver of its own can be cancelled alone, reads today's settings, and has nothing cached. */
export function askDns(id: number, name: string, type: "A" | "AAAA" | "SRV", nameServer: string | undefined): Handle {
  const resolver = new Resolver();
  if (nameServer) resolver.setServers([nameServer]);
  let isAnswered = false;
  const done = (error: unknown, records: unknown): void => {
    isAnswered = true;
    report(id, error, records);
  };
  if (type === "SRV") resolver.resolveSrv(name, done);
  else resolver[type === "A" ? "resolve4" : "resolve6"](name, { ttl: true }, done);
  return { close: () => isAnswered || resolver.cancel() };
}

function startLookups(): void {
  for (const [id, name] of waiting) {
    if (running >= SYSTEM_LOOKUPS_AT_ONCE) return;
    waiting.delete(id);
    running++;
    const found = new Promise((resolve, reject) => {
      lookup(name, { all: true }, (error, records) => (error ? reject(error) : resolve(records)));
    });
    const end = (error: unknown, records?: unknown): void => {
      running--;
      report(id, error, records);
      startLookups();
    };
    found.then((records) => end(undefined, records), end);
  }
}

export function askSystem(id: number, name: string): Handle {
  waiting.set(id, name);
  startLookups();
  return { close: () => waiting.delete(id) };
}
