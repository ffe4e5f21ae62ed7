import { inputError } from "./boundary/call.js";
import { isBytes } from "./boundary/call-any.js";
import { exceed, MAX_STATUS_BYTES, STATUS_SIZE } from "./boundary/limits.js";
import { tagOf } from "./boundary/options.js";
import { readStatus, readStatusObject } from "./boundary/status.js";
import { decodeText } from "./files.js";
import type { Description, Edition } from "./types.js";

export type StatusErrorKind =
  "address" | "dns" | "refused" | "timeout" | "closed" | "protocol" | "limit" | "forbidden" | "io" | "busy";

/** The mods of a Forge or NeoForge server. */
export interface Forge {
  networkVersion?: number;
  mods: { id: string; version?: string }[];
  channels: { id: string; version?: string; required: boolean }[];
  /** Whether the server cut its lists short. */
  truncated: boolean;
}

/** A server's status, as `parseStatus` and `motdkit list --json` give it. What is unknown is absent. */
export interface Status {
  edition?: Edition;
  /** The protocol that answered. */
  via?: "status" | "legacy" | "raknet" | "nethernet" | "query";
  /** The name may hold `§` codes. */
  version?: { name?: string; protocol?: number };
  /** Names may hold `§` codes, and counts may be negative. */
  players?: { online?: number; max?: number; sample?: { name: string; id?: string }[] };
  /** `raw` is the description as the server sent it, less any key that can harm a serializer. */
  motd?: { raw?: Description; plain?: string; html?: string };
  /** A `data:image/png;base64,` URL. */
  favicon?: string;
  enforcesSecureChat?: boolean;
  previewsChat?: boolean;
  preventsChatReports?: boolean;
  isModded?: boolean;
  /** How to reach the server's operator, in their own words. */
  contact?: string;
  forge?: Forge;
  /** The top-level fields of a Java reply that motdkit does not read, such as `modpackData`, up to 16 kB of JSON. */
  other?: Record<string, unknown>;
  /** A line for each field or key that was left out: its name, and why. */
  dropped?: string[];

  // These need a connection, so `parseStatus` does not give them.
  address?: string;
  /** The address's line in the file of `motdkit list`. */
  line?: number;
  online?: boolean;
  latencyMs?: number;
  /** The IP address and port that answered. */
  peer?: string;
  /** The SRV record that led to `peer`. */
  srv?: { host: string; port: number };
  error?: { kind: StatusErrorKind; message: string };

  // Of Bedrock and Query replies.
  brand?: string;
  level?: string;
  gameMode?: string;
  serverId?: string;
  portV4?: number;
  portV6?: number;
  plugins?: string[];
  gameType?: string;
  gameId?: string;
  hostIp?: string;
  hostPort?: number;
}

/** What `parseStatus` gives. A reply without a description has an empty MOTD. */
export interface ParsedStatus extends Status {
  motd: { raw: Description; plain: string; html: string };
}

/**
 * Reads a Java server's status reply: its JSON as text or bytes, or already parsed. A bad field is dropped alone.
 * What this function gave is read back whole.
 */
export function parseStatus(json: string | Uint8Array | object): ParsedStatus {
  if (typeof json === "string") return readStatus(json, "") as ParsedStatus;
  if (json?.constructor === Object || tagOf(json) === "Object") return readStatusObject(json) as ParsedStatus;
  if (!isBytes(json)) throw inputError(json, "a status as JSON text, bytes or an object");
  // UTF-16 takes two bytes for one.
  if (json.length > 2 * MAX_STATUS_BYTES) exceed(STATUS_SIZE);
  return parseStatus(decodeText(json));
}
