// What the wasm asks of the runtime. Its other half is src/wasm/ping/host.rs.
import { attach } from "#bindings/ping";
import { now, wakeAt } from "./clock.js";
import { askDns, type RecordType } from "./dns.js";
import { codeOf, fail, type Handle } from "./handle.js";
import { askSystem, isSystemFull } from "./lookup.js";
import { dnsEpoch } from "./name-servers.js";
import { Datagrams, openStream } from "./sockets.js";
import { freeFiles, hostsFile } from "./system.js";

const handles = new Map<number, Handle>();
/** Those of instances that were given up, and that are not closed yet. */
const abandoned = new Set<number>();
let lastId = 0;
let files: number | undefined;

/** The runtime's refusal becomes a report. An overflow of the stack says nothing of the server, and so does not. */
function guarded(id: number, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof RangeError && !("code" in error)) throw error;
    fail(id, codeOf(error));
  }
}

function begin(id: number, make: () => Handle): void {
  lastId = id;
  guarded(id, () => handles.set(id, make()));
}

const host = {
  /** Milliseconds, from any start. */
  now,
  /** Asks for a `tick` no later than that. */
  wakeAt,
  openTcp: (id: number, ip: string, port: number) => begin(id, () => openStream(id, ip, port)),
  openUdp: (id: number, ip: string, port: number) => begin(id, () => new Datagrams(id, ip, port)),
  localAddress: (id: number): string => handles.get(id)?.localAddress?.() ?? "",
  /** `bytes` is a view of the wasm's memory, good for this call only. */
  send: (id: number, bytes: Uint8Array) => guarded(id, () => handles.get(id)?.send?.(Buffer.from(bytes))),
  secure: (id: number, name?: string) => guarded(id, () => handles.get(id)?.secure?.(name)),
  dnsEpoch,
  askDns: (id: number, name: string, type: RecordType, nameServer?: string) =>
    begin(id, () => askDns(id, name, type, nameServer)),
  askSystem: (id: number, name: string) => begin(id, () => askSystem(id, name)),
  isSystemFull,
  hostsFile,
  close(id: number): void {
    guarded(id, () => handles.get(id)?.close());
    handles.delete(id);
  },
};

/** For each new instance. Not on import, so that the program can raise its limit on open files first. */
export function attachHost(finished: (call: number) => void): void {
  for (const id of handles.keys()) abandoned.add(id);
  files ??= freeFiles();
  attach({ ...host, finished }, files, Math.random(), lastId);
}

export function closeAbandoned(): void {
  for (const id of abandoned) host.close(id);
  abandoned.clear();
}
