// `motdkit/ping`: asks servers for their status, in Node, Bun and Deno.
import { callOnce } from "./ping/call.js";
import { callMany } from "./ping/many.js";
import { readOptions } from "./ping/options.js";
import { toResult } from "./ping/result.js";
import type { ManyOptions, PingOptions, PingResult, QueryOptions } from "./ping/types.js";

export { MotdError } from "./error.js";
export type { ManyOptions, OfflineStatus, OnlineStatus, PingOptions, PingResult, QueryOptions } from "./ping/types.js";
export type { Status, StatusErrorKind } from "./status.js";

/**
 * A server's status. A bad or offline address gives `{ online: false, error }`; only a bad option throws, and only
 * `signal` rejects.
 */
export function status(address: string, options?: PingOptions): Promise<PingResult> {
  return callOnce(readOptions(options), "status", address).then((taken) => toResult(taken, address));
}

/** Like `status`, over the Query protocol: every player's name, and the plugins. It needs `enable-query=true`. */
export function query(address: string, options?: QueryOptions): Promise<PingResult> {
  return callOnce(readOptions(options), "query", address).then((taken) => toResult(taken, address));
}

/**
 * The status of each address, in the order of their answers. Addresses are taken only as there is room, so memory does
 * not grow with their number. Leaving the loop cancels the pings that are under way.
 */
export function statusMany(
  addresses: Iterable<string> | AsyncIterable<string>,
  options?: ManyOptions,
): AsyncGenerator<PingResult, void, undefined> {
  return callMany(addresses, options);
}

/** @internal `motdkit/server-util` runs on this entry's instance of the wasm, and so within its limits. */
export { internals } from "./ping/internals.js";
