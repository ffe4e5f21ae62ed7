// Every quirk and hostile server that we know. A case has:
//   tcp, udp   the scripts of its stand-in
//   setUp      in their place: starts what it needs, and gives { server, address?, options? }
//   call       "status" or "query"
//   address    a function of the stand-in
//   options    those of `motdkit/ping`
//   gives      members of the result, by path; a pattern matches a string
//   dials      how many TCP connections the stand-in must have seen
//   needsLinux it takes a loopback address other than 127.0.0.1
import assert from "node:assert/strict";
import { standIn } from "../stand-in.mjs";
import { BEDROCK } from "./bedrock.mjs";
import { JAVA } from "./java.mjs";
import { NAMES } from "./names.mjs";
import { OTHERS } from "./others.mjs";

export const CASES = Object.entries({ ...JAVA, ...BEDROCK, ...OTHERS, ...NAMES }).filter(
  ([, { needsLinux }]) => !needsLinux || process.platform === "linux",
);

/** Starts a case's servers. Gives the call to make, and the check of its result, which gives that in a neutral form. */
export async function prepare(t, { setUp, call = "status", gives, dials, ...given }) {
  const { server, ...made } = setUp ? await setUp(t) : { server: await standIn(t, given) };
  const address = made.address ?? given.address?.(server) ?? server.address;
  const options = { timeoutMs: 60_000, tries: 1, ...given.options, ...made.options };
  const check = ({ latencyMs, ...result }) => {
    const shown = JSON.stringify(result).slice(0, 500);
    assert.equal(result.online, !("error.kind" in gives), shown);
    assert.equal(latencyMs >= 0, result.online);
    assert.deepEqual([result.address, result.peer], [address, result.online ? server.address : undefined]);
    for (const [path, expected] of Object.entries(gives)) {
      const found = path.split(".").reduce((value, key) => value?.[key], result);
      if (expected instanceof RegExp) assert.match(found, expected);
      else assert.deepEqual(found, expected, `${path} of ${shown}`);
    }
    if (dials !== undefined) assert.equal(server.connections, dials);
    // Only a resolver's own words may differ between drivers.
    const message = result.error?.message.replace(/(cannot look up \S+): .*/, "$1").replaceAll(server.address, "PEER");
    const srv = result.srv && { ...result.srv, port: result.srv.port === server.port ? "PORT" : result.srv.port };
    return { ...result, address: "", peer: "", srv, error: result.error && { ...result.error, message } };
  };
  return { call, address, options, check };
}
