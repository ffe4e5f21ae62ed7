// Which name servers the program has chosen for itself, with `dns.setServers()`.
// The default export, since that call replaces the functions on it.
import dns from "node:dns";
import { IS_NODE } from "./system.js";

const RECHECK_MS = 1000;

/** Node keeps the list that the system had at the start, and that is no choice once the system has another. */
const systemLists = new Set<string>();
let chosen: string[] | undefined;
let epoch = 0;
let checkedAt = Number.NEGATIVE_INFINITY;
let lastSeen: string | undefined;

function noteSystemList(): void {
  systemLists.add(new dns.Resolver().getServers().join());
}

// Deno would stop to ask for a permission.
if (IS_NODE) noteSystemList();

function check(): void {
  const lists = [dns.getServers(), dns.promises.getServers()];
  const seen = lists.join(" ");
  if (seen === lastSeen) return;
  noteSystemList();
  chosen = lists.find((list) => list.length > 0 && !systemLists.has(list.join()));
  lastSeen = seen;
  epoch = (epoch + 1) % 2 ** 30;
}

/** For the start of a call, just before which the program may have chosen. */
export function recheckNameServers(): void {
  checkedAt = Number.NEGATIVE_INFINITY;
}

/** It changes with the choice. */
export function dnsEpoch(): number {
  if (performance.now() - checkedAt < RECHECK_MS) return epoch;
  checkedAt = performance.now();
  try {
    check();
  } catch {
    // Deno, without the permission. The question then fails too, and says so.
  }
  return epoch;
}

/** As of the last `dnsEpoch`. `undefined` for the system's. */
export function chosenNameServers(): string[] | undefined {
  return chosen;
}
