// From what the wasm gives to the status object.
import { unpackStatus } from "../status/packed.js";
import type { PingResult } from "./types.js";

/** `taken` is the packed status, or the error of a call that the wasm could not finish. */
export function toResult(taken: unknown, address: unknown): PingResult {
  if (typeof address !== "string") {
    const message = `an address must be a string, not ${address === null ? "null" : typeof address}`;
    return { address: "", online: false, error: { kind: "address", message } };
  }
  if (typeof taken !== "string") {
    return { address, online: false, error: { kind: "busy", message: (taken as Error).message } };
  }
  const result = unpackStatus(taken) as PingResult;
  result.address = address;
  return result;
}
