// The other half of src/wasm/text/status.rs.
import { parse_reply, parse_status, status_icon } from "#bindings";
import { MotdError } from "../error.js";
import { unpackStatus } from "../status/packed.js";
import { copyOfUsual, writeIcon, writeReply } from "../status/slots.js";
import { copyText } from "./buffers.js";
import { call } from "./call.js";
import { exceed, MAX_STATUS_BYTES, STATUS_SIZE } from "./limits.js";
import { readOutput } from "./output.js";

type Fields = Record<string, unknown>;

/** Far below the limit of a status, even at three bytes for a character. */
const MAX_USUAL_ICON_LENGTH = 400_000;

/** `givenIcon`, unless it is empty, stands in for the `favicon` of the JSON. */
export function readStatus(json: string, givenIcon: string): object {
  if (json.length + givenIcon.length > MAX_STATUS_BYTES) exceed(STATUS_SIZE);
  let icon = "";
  const parse = (_flags: number, jsonLength: number) => parse_status(jsonLength, copyText(givenIcon, jsonLength));
  const read = (length: number) => {
    const written = readOutput(length);
    const iconLength = status_icon();
    if (iconLength > 0) icon = readOutput(iconLength, true);
    return written;
  };
  return withIcon(unpackStatus(call(parse, json, undefined, writeJson, read)), icon);
}

function writeJson(json: string): number {
  return copyText(json, 0);
}

function withIcon(status: object, icon: string): object {
  if (icon) (status as Fields).favicon = icon;
  return status;
}

/** The quick way, for a reply of plain data that is far from every limit. Gives nothing for any other. */
function readUsualReply(reply: Fields): object | undefined {
  const { description, favicon = "" } = reply;
  if (typeof favicon !== "string" || favicon.length > MAX_USUAL_ICON_LENGTH) return;
  const raw = copyOfUsual(description);
  if (raw === undefined) return;
  const parse = (_flags: number, length: number) => (length < 0 ? 0 : parse_reply(length, writeIcon(favicon, length)));
  const packed = call(parse, reply, undefined, (fields) => writeReply(raw, fields));
  return packed ? withIcon(unpackStatus(packed, raw), favicon) : undefined;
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

/** Gives what its JSON text would. */
export function readStatusObject(reply: object): object {
  try {
    const status = readUsualReply(reply as Fields);
    if (status) return status;
  } catch {
    // A getter threw, or called motdkit while the buffers were in use. Below, getters run before the module does.
  }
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
