import { max_bytes, parse_status } from "#bindings";
import { inputError } from "./boundary/call.js";
import { isBytes } from "./boundary/call-any.js";
import { tagOf } from "./boundary/options.js";
import { readOutput } from "./boundary/output.js";
import { MotdError } from "./error.js";
import { decodeText } from "./files.js";
import type { Description, Edition } from "./types.js";

export type StatusErrorKind =
  "address" | "dns" | "refused" | "timeout" | "closed" | "protocol" | "limit" | "forbidden" | "io";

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
  /** `raw` is the description as the server sent it. */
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
  /** A line for each field that was refused: its name, and why. */
  dropped?: string[];

  // These need a connection, so only the command gives them.
  address?: string;
  /** The address's line in the file of `motdkit list`. */
  line?: number;
  online?: boolean;
  latencyMs?: number;
  /** The IP address and port that answered. */
  peer?: string;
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

/** Twice what a server can send. The wasm holds the exact limit; this one only spares it the copy. */
const MAX_LENGTH = 4 * max_bytes();

function tooLarge(): MotdError {
  return new MotdError("limit", "the status is over 2 MiB, is nested too deep, or contains itself");
}

function jsonOf(status: object): string {
  let length = 0;
  try {
    return (
      JSON.stringify(status, (key, value: unknown) => {
        length += key.length + (typeof value === "string" ? value.length : 0) + 1;
        if (length > MAX_LENGTH) throw tooLarge();
        return typeof value === "bigint" ? Number(value) : value;
      }) ?? ""
    );
  } catch {
    throw tooLarge();
  }
}

/** Reads a Java server's status reply: its JSON as text or bytes, or already parsed. A bad field is dropped alone. */
export function parseStatus(json: string | Uint8Array | object): Status {
  if (typeof json !== "string" && !isBytes(json)) {
    if (tagOf(json) !== "Object") throw inputError(json, "a status as JSON text, bytes or an object");
    return parseStatus(jsonOf(json));
  }
  if (json.length > MAX_LENGTH) throw tooLarge();
  return JSON.parse(readOutput(parse_status(typeof json === "string" ? json : decodeText(json))));
}
