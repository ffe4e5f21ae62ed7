// `motdkit/server-util`: the calls of minecraft-server-util, so that a program switches by a change of import.
import { MotdError } from "./error.js";
import { internals, type OfflineStatus } from "./ping.js";
import type * as types from "./server-util/types.js";

export type * from "./server-util/types.js";

const JAVA_PORT = 25565;
const BEDROCK_PORT = 19132;
const DEFAULT_TIMEOUT_MS = 5000;

function check(isValid: boolean, name: string, valid: string): void {
  if (!isValid) throw new MotdError(name.startsWith("options") ? "option" : "input", `${name} must be ${valid}`);
}

/** It keeps the message and the code that callers of the package compare. */
function rejection({ kind, message }: OfflineStatus["error"]): Error {
  const code = ({ refused: "ECONNREFUSED", dns: "ENOTFOUND" } as Record<string, string>)[kind];
  return Object.assign(new Error(kind === "timeout" ? "Server is offline or unreachable" : message), { kind, code });
}

/** A bad argument throws at once, and an offline server rejects. */
function call<T extends object>(
  name: string,
  host: string,
  port: number,
  options: types.QueryOptions = {},
): Promise<T> {
  check(typeof host === "string" && host.trim() !== "", "host", "a string that is not empty");
  check(Number.isInteger(port) && port >= 0 && port <= 65535, "port", "a whole number from 0 to 65535");
  check(typeof options === "object" && options !== null, "options", "an object");
  const { timeout = DEFAULT_TIMEOUT_MS, enableSRV = true, sessionID, publicOnly, dns } = options;
  check(Number.isInteger(timeout) && timeout >= 0, "options.timeout", "a whole number of milliseconds");
  check(typeof enableSRV === "boolean", "options.enableSRV", "true or false");
  check(sessionID === undefined || typeof sessionID === "number", "options.sessionID", "a number");
  const settings = internals.readOptions({
    timeoutMs: Math.max(timeout, 1),
    publicOnly,
    dns,
    "util.enableSRV": enableSRV,
    "util.sessionID": sessionID === undefined ? undefined : sessionID >>> 0,
  });
  const address = /^[^[]*:/.test(host) ? `[${host.trim()}]:${port}` : `${host}:${port}`;
  return internals.callOnce<T | Pick<OfflineStatus, "error">>(settings, `util.${name}`, address).then((result) => {
    if ("error" in result) throw rejection(result.error);
    return result;
  });
}

/** The status of a Java server, 1.7 or later. */
export function status(
  host: string,
  port = JAVA_PORT,
  options?: types.JavaStatusOptions,
): Promise<types.JavaStatusResponse> {
  return call("status", host, port, options);
}

/** The status of a Java server before 1.7. */
export function statusLegacy(
  host: string,
  port = JAVA_PORT,
  options?: types.JavaStatusOptions,
): Promise<types.JavaStatusLegacyResponse> {
  return call("statusLegacy", host, port, options);
}

/** The status of a Bedrock server, over RakNet or NetherNet. */
export function statusBedrock(
  host: string,
  port = BEDROCK_PORT,
  options?: types.BedrockStatusOptions,
): Promise<types.BedrockStatusResponse> {
  // JSON has neither a bigint nor NaN.
  return call<types.BedrockStatusResponse>("statusBedrock", host, port, options).then((result) => ({
    ...result,
    serverGUID: BigInt(result.serverGUID),
    gameModeID: result.gameModeID ?? Number.NaN,
  }));
}

/** The basic Query: the MOTD, the world and the counts. */
export function queryBasic(
  host: string,
  port = JAVA_PORT,
  options?: types.QueryOptions,
): Promise<types.BasicQueryResponse> {
  return call("queryBasic", host, port, options);
}

/** The full Query: every player's name, and the plugins. */
export function queryFull(
  host: string,
  port = JAVA_PORT,
  options?: types.QueryOptions,
): Promise<types.FullQueryResponse> {
  return call("queryFull", host, port, options);
}

/** The host and the port of an address, or `null` when it is none. */
export function parseAddress(value: string, defaultPort = JAVA_PORT): types.ParsedAddress | null {
  check(typeof value === "string", "value", "a string");
  const json = internals.splitAddress(value);
  if (json === undefined) return null;
  const [host, port]: [string, number | null] = JSON.parse(json);
  // Programs store what this gives, so the host keeps its capitals.
  const typed = value.trim().slice(0, host.length);
  return { host: typed.toLowerCase() === host ? typed : host, port: port ?? defaultPort };
}

/** The package is CommonJS, so ES modules can import it whole. */
export default { status, statusLegacy, statusBedrock, queryBasic, queryFull, parseAddress };
