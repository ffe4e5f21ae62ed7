// Reads the output of `motdkit list --json`. The file may be anyone's, so no field is taken on trust.
import { type Status, toPlain } from "motdkit";
import { count } from "../dom.js";
import { bytesOf, describeGuess, textOf } from "../text-file.js";

export interface Server {
  /** Parsed when needed, as JSON can take many times the memory of its text. `<minecraft-server>` checks it. */
  json: string;
  address: string;
  /** What the list calls it, or empty. */
  name: string;
  /** Whether its status is still to come. */
  isPending?: true;
  isOnline: boolean;
  version: string;
  players: number | undefined;
  latencyMs: number | undefined;
  searchText: string;
}

interface ServerFile {
  servers: Server[];
  /** The numbers of the lines that hold no status. */
  skipped: number[];
}

const MAX_FILE_MIB = 256;
const MAX_NAMED_LINES = 5;
const MAX_LINES = 100_000;
/** No reply of a server is this long. */
const MAX_JSON_LENGTH = 16 * 1024 * 1024;
const MAX_FIELD_LENGTH = 1000;
const BUSY_MS = 30;

/** Full-width letters and capitals match their plain forms. */
export function forSearch(text: string): string {
  return text.normalize("NFKC").toLowerCase();
}

function text(value: unknown): string {
  return typeof value === "string" ? value.slice(0, MAX_FIELD_LENGTH) : "";
}

function number(value: unknown): number | undefined {
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

export function toServer(json: string): Server | undefined {
  const status: Status & { name?: unknown } = Object(parse(json));
  if (typeof status.address !== "string" && typeof status.online !== "boolean") return undefined;
  const address = text(status.address);
  const name = typeof status.name === "string" ? toPlain(text(status.name), { ampersand: false, hex: false }) : "";
  const version = text(status.version?.name);
  return {
    json,
    address,
    name,
    version,
    isOnline: status.online !== false,
    players: number(status.players?.online),
    latencyMs: number(status.latencyMs),
    searchText: forSearch([address, name, version, text(status.edition), text(status.motd?.plain)].join("\n")),
  };
}

export function pendingServer(address: string): Server {
  const unknown = { name: "", version: "", players: undefined, latencyMs: undefined };
  return {
    ...unknown,
    json: "null",
    address: text(address),
    isPending: true,
    isOnline: false,
    searchText: forSearch(text(address)),
  };
}

function parse(json: string): unknown {
  try {
    return json.length <= MAX_JSON_LENGTH ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

function linesOf(content: string): string[] {
  // Tools such as jq turn the lines into one JSON array, or spread one object over many lines.
  const whole = parse(content);
  if (whole === undefined) return content.split("\n", MAX_LINES + 2);
  return (Array.isArray(whole) ? whole.slice(0, MAX_LINES + 2) : [whole]).map((value) => JSON.stringify(value));
}

async function readLines(lines: string[]): Promise<ServerFile> {
  if (lines.length > MAX_LINES + 1) throw new Error("it has more than 100,000 lines.");
  const file: ServerFile = { servers: [], skipped: [] };
  let lastPause = performance.now();
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const server = toServer(line.trim());
    if (server) file.servers.push(server);
    else file.skipped.push(index + 1);
    if (performance.now() - lastPause > BUSY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = performance.now();
    }
  }
  return file;
}

function describeSkipped(lines: number[]): string {
  const numbers = lines.slice(0, MAX_NAMED_LINES).join(", ") + (lines.length > MAX_NAMED_LINES ? ", …" : "");
  return lines.length > 0 ? `Skipped ${count(lines.length, "line")} without a status in JSON: ${numbers}.` : "";
}

/** The servers of a file, with a warning (or "") for the user. */
export async function readServerFile(file: File): Promise<{ servers: Server[]; warning: string }> {
  const bytes = await bytesOf(file, MAX_FILE_MIB);
  const { servers, skipped } = await readLines(linesOf(textOf(bytes)));
  if (servers.length === 0) throw new Error("no line of it is a status from “motdkit list --json”.");
  const guess = describeGuess(file.name, bytes);
  const warning = guess && `${guess} If letters look wrong, save it as UTF-8.`;
  return { servers, warning: `${describeSkipped(skipped)} ${warning}`.trim() };
}
