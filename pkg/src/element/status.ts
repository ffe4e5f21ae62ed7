// A status may come from anyone's file, so nothing is assumed of its shape, and `motd.html` is never read.
import type { Edition, Input } from "../index.js";
import type { Reader } from "./reader.js";

/** What a row shows. */
export interface RowStatus {
  address: string;
  edition: Edition;
  motd: Input;
  favicon: string | undefined;
  players: { online: number; max: number } | undefined;
  sample: string[];
  version: { name: string; protocol: number | undefined };
  /** The world's name, of a Bedrock server only. */
  level: string;
  latencyMs: number | undefined;
  /** The reason, which may be empty, when the server is offline. */
  failure: string | undefined;
}

const PNG_URL = "data:image/png;base64,";
const MAX_FAVICON_LENGTH = 256 * 1024;
const MAX_FAVICON_SIDE = 256;
/** More than a row shows, codes included. */
const MAX_CODED_LENGTH = 1024;

function fields(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? value : {};
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function finite(value: unknown): number | undefined {
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

/** Only a small inline PNG: another URL would make a request, and a huge picture would fill memory. */
function safeFavicon(url: string): string | undefined {
  if (!url.startsWith(PNG_URL) || url.length > MAX_FAVICON_LENGTH) return undefined;
  // Old servers break their base64 into lines.
  const base64 = url.slice(PNG_URL.length).replace(/\s/g, "");
  if (!/^[A-Za-z0-9+/]{32}/.test(base64) || /[^A-Za-z0-9+/=]/.test(base64)) return undefined;
  const header = atob(base64.slice(0, 32));
  const view = new DataView(Uint8Array.from(header, (character) => character.charCodeAt(0)).buffer);
  const isPng = /^\x89PNG.{8}IHDR/s.test(header);
  return isPng && Math.max(view.getUint32(16), view.getUint32(20)) <= MAX_FAVICON_SIDE ? PNG_URL + base64 : undefined;
}

/** A reply may have a number for a name. */
function nameIn(value: unknown): string | undefined {
  const { name } = fields(value);
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

/** Reads a status, or a Java server's own reply with what a pinger added to it, such as `latencyMs`. */
export function readStatus(value: unknown, { integer }: Reader): RowStatus {
  const status = fields(value);
  const isReply = status.description !== undefined && status.motd === undefined;
  const motd =
    isReply || typeof status.motd === "string" ? { raw: status.motd ?? status.description } : fields(status.motd);
  const players = fields(status.players);
  const [online, max] = [players.online, players.max].map(isReply ? integer : finite);
  const edition = status.edition === "bedrock" && !isReply ? "bedrock" : "java";
  return {
    address: text(status.address),
    edition,
    // The package refuses what is not a MOTD.
    motd: (motd.raw ?? text(motd.plain)) as Input,
    favicon: safeFavicon(text(status.favicon)),
    players: online === undefined || max === undefined ? undefined : { online, max },
    sample: Array.isArray(players.sample) ? players.sample.flatMap((player) => nameIn(player) ?? []) : [],
    version: {
      name: (nameIn(status.version) ?? "").slice(0, MAX_CODED_LENGTH),
      protocol: integer(fields(status.version).protocol),
    },
    level: edition === "bedrock" ? text(status.level).slice(0, MAX_CODED_LENGTH) : "",
    latencyMs: finite(status.latencyMs),
    failure: status.online === false ? text(fields(status.error).message) : undefined,
  };
}
