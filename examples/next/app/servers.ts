import { type PingResult, status } from "motdkit/ping";
import { connection } from "next/server";

const FRESH_MS = 30_000;

/** Visitors cannot choose what is pinged. If yours can, pass `publicOnly: true`. */
export function listedAddresses(): string[] {
  return (process.env.SERVERS ?? "localhost").split(/[\s,]+/).filter(Boolean);
}

const recent = new Map<string, { result: Promise<PingResult>; until: number }>();

/** However many visitors come, a server gets one ping in half a minute. */
export async function recentStatus(address: string): Promise<PingResult> {
  await connection();
  let entry = recent.get(address);
  if (!entry || entry.until < Date.now()) {
    entry = { result: status(address, { kind: "auto", timeoutMs: 3000 }), until: Date.now() + FRESH_MS };
    recent.set(address, entry);
  }
  return entry.result;
}
