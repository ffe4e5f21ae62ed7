// A status may come from anyone's file, so nothing is assumed of its shape, and `motd.html` is never read.
import { type Edition, type Input, parseStatus } from "../index.js";

/** What a row shows. */
export interface RowStatus {
  address: string;
  edition: Edition;
  motd: Input;
  favicon: string | undefined;
  players: { online: number; max: number } | undefined;
  sample: string[];
  latencyMs: number | undefined;
  /** The reason, which may be empty, when the server is offline. */
  failure: string | undefined;
}

const PNG_URL = "data:image/png;base64,";
const MAX_FAVICON_LENGTH = 256 * 1024;
const MAX_FAVICON_SIDE = 256;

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
  if (!/^[A-Za-z0-9+/]{32}/.test(base64)) return undefined;
  const header = atob(base64.slice(0, 32));
  const view = new DataView(Uint8Array.from(header, (character) => character.charCodeAt(0)).buffer);
  const isPng = header.startsWith("\x89PNG") && header.slice(12, 16) === "IHDR";
  return isPng && Math.max(view.getUint32(16), view.getUint32(20)) <= MAX_FAVICON_SIDE ? PNG_URL + base64 : undefined;
}

/** A server's own reply becomes a status. What a pinger added to it, such as `latencyMs`, stays. */
function statusFields(value: unknown): Partial<Record<string, unknown>> {
  const given = fields(value);
  if (given.description === undefined || given.motd !== undefined) return given;
  try {
    return { ...given, ...parseStatus(given) };
  } catch {
    return { ...given, motd: { raw: given.description } };
  }
}

export function readStatus(value: unknown): RowStatus {
  const status = statusFields(value);
  const motd = typeof status.motd === "string" ? { raw: status.motd } : fields(status.motd);
  const players = fields(status.players);
  const online = finite(players.online);
  const max = finite(players.max);
  return {
    address: text(status.address),
    edition: status.edition === "bedrock" ? "bedrock" : "java",
    // The package refuses what is not a MOTD.
    motd: (motd.raw ?? text(motd.plain)) as Input,
    favicon: safeFavicon(text(status.favicon)),
    players: online === undefined || max === undefined ? undefined : { online, max },
    sample: Array.isArray(players.sample) ? players.sample.map((player) => text(fields(player).name)) : [],
    latencyMs: finite(status.latencyMs),
    failure: status.online === false ? text(fields(status.error).message) : undefined,
  };
}
