// What the machine's files say.
import { readdirSync, readFileSync } from "node:fs";

/** For the runtime, and for files that the program opens later. */
const RESERVED_FILES = 32;
/** Where the limit cannot be read. Node raises it to at least 10,240 on macOS, and Windows has none. */
const ASSUMED_FILES = 8192;

interface DenoPermissions {
  querySync(request: { name: "read"; path: string }): { state: string };
}
const deno = (globalThis as { Deno?: { permissions: DenoPermissions } }).Deno;

export const IS_NODE = !deno && !process.versions.bun;

function read(path: string): string | undefined {
  try {
    // Deno would stop to ask for the permission, and a ping can do without.
    if (deno && deno.permissions.querySync({ name: "read", path }).state !== "granted") return undefined;
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

export function hostsFile(): string | undefined {
  if (process.platform !== "win32") return read("/etc/hosts");
  return read(`${(!deno && process.env.SystemRoot) || "C:\\Windows"}\\System32\\drivers\\etc\\hosts`);
}

/** How many more files the process can safely open. */
export function freeFiles(): number {
  const limit = deno ? undefined : read("/proc/self/limits")?.match(/^Max open files\s+(\d+)/m)?.[1];
  if (!limit) return ASSUMED_FILES;
  try {
    return Math.max(Math.min(Number(limit), 2 ** 20) - readdirSync("/proc/self/fd").length - RESERVED_FILES, 1);
  } catch {
    return 1;
  }
}
