// Reads what src/status/packed.rs writes, for `parseStatus` and `motdkit/ping` alike.
import type { Status } from "../status.js";

const BRACE = 0x7b;
const ZERO = 0x30;
const TRUE = 0x74;
const UNSET = 0x2d;
const FLAGS = 4;

/** The place of the next part. */
let at = 0;

function nextText(packed: string): string {
  const start = at;
  at = packed.charCodeAt(start) === 0 ? start + 1 : packed.indexOf("\0", start) + 1;
  return packed.slice(start, at - 1);
}

function nextNumber(packed: string): number {
  let number = 0;
  for (let digit = packed.charCodeAt(at++); digit > 0; digit = packed.charCodeAt(at++)) {
    number = number * 10 + digit - ZERO;
  }
  return number;
}

function flagAt(packed: string, place: number): boolean | undefined {
  const mark = packed.charCodeAt(place);
  return mark === UNSET ? undefined : mark === TRUE;
}

function nextUsual(packed: string, motd: NonNullable<Status["motd"]>): Status {
  const flags = at;
  at += FLAGS;
  const version = { name: nextText(packed), protocol: nextNumber(packed) };
  const players: Status["players"] = { online: nextNumber(packed), max: nextNumber(packed) };
  while (at < packed.length) {
    players.sample ??= [];
    players.sample.push({ name: nextText(packed), id: nextText(packed) });
  }
  const status: Status = { edition: "java", via: "status", version, players, motd };
  const enforcesSecureChat = flagAt(packed, flags);
  const previewsChat = flagAt(packed, flags + 1);
  const preventsChatReports = flagAt(packed, flags + 2);
  const isModded = flagAt(packed, flags + 3);
  if (enforcesSecureChat !== undefined) status.enforcesSecureChat = enforcesSecureChat;
  if (previewsChat !== undefined) status.previewsChat = previewsChat;
  if (preventsChatReports !== undefined) status.preventsChatReports = preventsChatReports;
  if (isModded !== undefined) status.isModded = isModded;
  return status;
}

/** Takes plain JSON too. `keptRaw` is the description, if it never left JavaScript. */
export function unpackStatus(packed: string, keptRaw?: unknown): object {
  if (packed.charCodeAt(0) === BRACE) return JSON.parse(packed);
  at = 0;
  const html = nextText(packed);
  const plain = nextText(packed);
  const raw = nextText(packed);
  const other = nextText(packed);
  const motd = { raw: raw ? JSON.parse(raw) : (keptRaw ?? { text: plain }), plain, html };
  if (packed.charCodeAt(at) !== BRACE) return nextUsual(packed, motd);
  const status: Status = JSON.parse(packed.slice(at));
  status.motd = motd;
  if (other) status.other = JSON.parse(other);
  return status;
}
