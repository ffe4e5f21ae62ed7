// The other half of src/wasm/text/status.rs.
import { parse_status, status_icon } from "#bindings";
import { MotdError } from "../error.js";
import { copyText } from "./buffers.js";
import { call } from "./call.js";
import { exceed, MAX_STATUS_BYTES, STATUS_SIZE } from "./limits.js";
import { readOutput } from "./output.js";

type Fields = Record<string, unknown>;

let jsonLength = 0;
let givenIcon = "";
let icon = "";

function write(json: string): number {
  if (json.length + givenIcon.length > MAX_STATUS_BYTES) exceed(STATUS_SIZE);
  jsonLength = copyText(json, 0);
  return copyText(givenIcon, jsonLength);
}

const parse = (_flags: number, textLength: number) => parse_status(jsonLength, textLength);

function read(length: number): string {
  const written = readOutput(length);
  const iconLength = status_icon();
  if (iconLength > 0) icon = readOutput(iconLength, true);
  return written;
}

/** `iconUrl`, unless it is empty, stands in for the `favicon` of the JSON. */
export function readStatus(json: string, iconUrl: string): object {
  givenIcon = iconUrl;
  const written = call(parse, json, undefined, write, read);
  const htmlEnd = written.indexOf("\0");
  const plainEnd = written.indexOf("\0", htmlEnd + 1);
  const [status, raw]: [Fields, unknown] = JSON.parse(written.slice(plainEnd + 1));
  const plain = written.slice(htmlEnd + 1, plainEnd);
  status.motd = { raw: raw ?? { text: plain }, plain, html: written.slice(0, htmlEnd) };
  if (icon) status.favicon = icon;
  givenIcon = icon = "";
  return status;
}

/**
 * What is left of `room` once the value's JSON is taken from it, roughly. Objects that share their children can have
 * more JSON than fits in memory.
 */
function roomAfter(value: unknown, room: number): number {
  if (typeof value !== "object" || value === null) return room - 1 - (typeof value === "string" ? value.length : 0);
  let left = room - 1;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && left >= 0; index++) left = roomAfter(value[index], left);
  } else {
    for (const key in value) if (left >= 0) left = roomAfter((value as Fields)[key], left - key.length);
  }
  return left;
}

function jsonOf(reply: object): string {
  if (roomAfter(reply, 2 * MAX_STATUS_BYTES) < 0) throw new RangeError();
  try {
    return JSON.stringify(reply) ?? "";
  } catch {
    return JSON.stringify(reply, (_, value: unknown) => (typeof value === "bigint" ? Number(value) : value));
  }
}

export function readStatusObject(reply: object): object {
  // Writing an icon as JSON would take longer than all the rest.
  const { favicon, toJSON } = reply as Fields;
  const iconUrl = typeof favicon === "string" && !toJSON ? favicon : "";
  let json: string;
  try {
    json = jsonOf(iconUrl ? { ...reply, favicon: null } : reply);
  } catch {
    throw new MotdError("limit", "the status is over 2 MiB, is nested too deep, or contains itself");
  }
  return readStatus(json, iconUrl);
}
