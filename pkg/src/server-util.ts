// `motdkit/server-util`: the calls of minecraft-server-util, so that a program switches by a change of import.
import { MotdError } from "./error.js";
import { internals } from "./ping.js";
import type * as types from "./server-util/types.js";

export type * from "./server-util/types.js";

const JAVA_PORT = 25565;
const BEDROCK_PORT = 19132;
const DEFAULT_TIMEOUT_MS = 5000;

function check(isValid: boolean, name: string, valid: string): void {
  if (!isValid) throw new MotdError(name.startsWith("options") ? "option" : "input", `${name} must be ${valid}`);
}

/** A port in `host` stands where `port` is the default, which many programs pass whatever their user typed. */
function addressOf(host: string, port: number, defaultPort: number): string {
  const typed = internals.splitAddress(host);
  // The call then rejects, and says why this is no address.
  if (!typed) return host;
  if (typed.port !== undefined) {
    check(port === defaultPort || port === typed.port, "port", `left out, since the host has port ${typed.port}`);
    return host;
  }
  if (typed.host.includes(":")) return `[${typed.host}]:${port}`;
  return `${host.includes("/") ? typed.host : host}:${port}`;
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
  internals.requireReadable(options);
  const { timeout = DEFAULT_TIMEOUT_MS, enableSRV = true, sessionID, publicOnly, dns } = options;
  check(Number.isInteger(timeout) && timeout >= 0, "options.timeout", "a whole number of milliseconds");
  check(typeof enableSRV === "boolean", "options.enableSRV", "true or false");
  check(sessionID === undefined || typeof sessionID === "number", "options.sessionID", "a number");
  const settings = internals.readOptions({ timeoutMs: Math.max(timeout, 1), publicOnly, dns });
  settings.given.util = { followsSrv: enableSRV, session: sessionID === undefined ? undefined : sessionID >>> 0 };
  const address = addressOf(host, port, name === "statusBedrock" ? BEDROCK_PORT : JAVA_PORT);
  return internals.callOnce(settings, { util: name }, address).then((result) => {
    if (result instanceof Error) throw result;
    return result as T;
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
  return call("statusBedrock", host, port, options);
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
  const parts = internals.splitAddress(value);
  if (!parts) return null;
  const { host, port } = parts;
  // Programs store what this gives, so the host keeps its capitals.
  const typed = value.trim().slice(0, host.length);
  return { host: typed.toLowerCase() === host ? typed : host, port: port ?? defaultPort };
}

/** The package is CommonJS, so ES modules can import it whole. */
export default { status, statusLegacy, statusBedrock, queryBasic, queryFull, parseAddress };
