// What the wasm asks of the runtime. Its other half is src/wasm/ping/host.rs.
import { attach, failed, initSync } from "#bindings/ping";
import module from "#module";
import { now, setRunning, wakeAt } from "./clock.js";
import { askDns, askSystem } from "./dns.js";
import { codeOf, type Handle } from "./handle.js";
import { Datagrams, openStream } from "./sockets.js";
import { freeFiles, hostsFile } from "./system.js";

initSync({ module });

const handles = new Map<number, Handle>();
const calls = new Map<number, () => void>();
let lastCall = 0;
let isAttached = false;

/** Gives the number of a new call. */
export function watch(onFinish: () => void): number {
  lastCall = (lastCall + 1) % 2 ** 30;
  calls.set(lastCall, onFinish);
  setRunning(true);
  return lastCall;
}

export function forget(call: number): void {
  calls.delete(call);
  setRunning(calls.size > 0);
}

/** An exception must not unwind through the wasm, so it becomes a report. */
function guarded(id: number, work: () => void): void {
  try {
    work();
  } catch (error) {
    failed(id, codeOf(error));
  }
}

function begin(id: number, make: () => Handle): void {
  guarded(id, () => handles.set(id, make()));
}

const host = {
  /** Milliseconds, from any start. */
  now,
  /** Asks for a `tick` no later than that. */
  wakeAt,
  finished(call: number): void {
    calls.get(call)?.();
    forget(call);
  },
  openTcp: (id: number, ip: string, port: number) => begin(id, () => openStream(id, ip, port)),
  openUdp: (id: number, ip: string, port: number) => begin(id, () => new Datagrams(id, ip, port)),
  localAddress: (id: number): string => handles.get(id)?.localAddress?.() ?? "",
  /** `bytes` is a view of the wasm's memory, good for this call only. */
  send: (id: number, bytes: Uint8Array) => guarded(id, () => handles.get(id)?.send?.(Buffer.from(bytes))),
  secure: (id: number, name?: string) => guarded(id, () => handles.get(id)?.secure?.(name)),
  askDns: (id: number, name: string, type: "A" | "AAAA" | "SRV", nameServer?: string) =>
    begin(id, () => askDns(id, name, type, nameServer)),
  askSystem: (id: number, name: string) => begin(id, () => askSystem(id, name)),
  hostsFile,
  close(id: number): void {
    guarded(id, () => handles.get(id)?.close());
    handles.delete(id);
  },
};

/** Not on import, so that the program can raise its limit on open files first. */
export function attachHost(): void {
  if (!isAttached) attach(host, freeFiles(), Math.random());
  isAttached = true;
}
