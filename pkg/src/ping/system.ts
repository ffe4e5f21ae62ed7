// What the machine's files say.
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";

/** For the runtime, and for files that the program opens later. */
const RESERVED_FILES = 32;
/** Where the limit cannot be read. Node raises it to at least 10,240 on macOS, and Windows has none. */
const ASSUMED_FILES = 8192;
/** How many files must be free for a failed lookup to be believed. */
const SPARE_FILES = 3;

interface DenoPermissions {
  querySync(request: { name: "read"; path: string }): { state: string };
}
const deno = (globalThis as { Deno?: { permissions: DenoPermissions } }).Deno;

export const IS_NODE = !deno && !process.versions.bun;

/** How often the process has been seen with no file to open. Resolvers report that as any other failure. */
export let shortages = 0;

export function noteFailure(code: unknown): void {
  if (code === "EMFILE" || code === "ENFILE") shortages++;
}

/** Looks whether the process is at its limit, or all but, and gives `shortages`. */
export function probeFiles(): number {
  if (deno || process.platform === "win32") return shortages;
  const opened: number[] = [];
  try {
    while (opened.length < SPARE_FILES) opened.push(openSync("/dev/null", "r"));
  } catch (error) {
    noteFailure((error as NodeJS.ErrnoException).code);
  }
  for (const file of opened) closeSync(file);
  return shortages;
}

function read(path: string): string | undefined {
  try {
    // Deno would stop to ask for the permission, and a ping can do without.
    if (deno && deno.permissions.querySync({ name: "read", path }).state !== "granted") return undefined;
    return readFileSync(path, "utf8");
  } catch (error) {
    noteFailure((error as NodeJS.ErrnoException).code);
    return undefined;
  }
}

function hostsPath(): string {
  if (process.platform !== "win32") return "/etc/hosts";
  return `${(!deno && process.env.SystemRoot) || "C:\\Windows"}\\System32\\drivers\\etc\\hosts`;
}

/** `undefined` only for want of a file to open it with. */
export function hostsFile(): string | undefined {
  const before = shortages;
  return read(hostsPath()) ?? (shortages === before ? "" : undefined);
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
