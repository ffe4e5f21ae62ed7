import { bytes, HOST, java, nameServer, privateLoopback, queryServer, raknet, srv, standIn } from "../stand-in.mjs";
import { BRIEF, fails, PERSISTENT, says } from "./shared.mjs";

const SERVICE = "_minecraft._tcp.play.test SRV";
const tcp = java(({ host }) => ({ description: host }));

/** `zone` is a function of the stand-in and the test. `PORT` in the address is the stand-in's. */
function named(address, zone, { port, udp = queryServer(), ...rest }) {
  const setUp = async (t) => {
    const server = await standIn(t, { tcp, udp, ...(port !== undefined && { host: privateLoopback(), port }) });
    const dns = await nameServer(t, await zone(server, t));
    return { server, address: address.replace("PORT", server.port), options: { dns: dns.address } };
  };
  return { setUp, needsLinux: port !== undefined, ...rest };
}

const withoutService = (outcome) =>
  named("play.test", ({ host }) => ({ [SERVICE]: outcome, "play.test A": [host] }), {
    port: 25565,
    options: PERSISTENT,
    gives: says("play.test"),
  });

const toNode = ({ port, host }) => ({ [SERVICE]: [srv(0, port, "Node.test")], "node.test A": [host] });
/** It names neither the address nor the SRV target. */
const DISCREET = /^(?!.*(127\.|node))/i;

export const NAMES = {
  "an SRV record, with the typed host in the handshake": named("Play.test.", toNode, {
    gives: says("play.test", { "srv.host": "node.test" }),
  }),
  "an SRV record, with the default port typed": named("play.test:25565", toNode, { gives: says("play.test") }),
  "an IP address as an SRV target": named("play.test", ({ port }) => ({ [SERVICE]: [srv(0, port, HOST)] }), {
    gives: says("play.test"),
  }),
  "SRV targets by priority and weight, past one that is gone and one that hangs up": named(
    "play.test",
    async ({ port }, t) => {
      const [rude, worse] = [await standIn(t, { tcp: (peer) => peer.end() }), await standIn(t, { tcp })];
      const later = [srv(9, worse.port, "node.test"), srv(3, worse.port, "node.test", 1)];
      const records = [...later, srv(3, port, "node.test", 5), srv(2, rude.port, "node.test"), srv(1, 1, "gone.test")];
      return { [SERVICE]: records, "node.test A": [HOST] };
    },
    { gives: says("play.test") },
  ),
  "no SRV record": withoutService([]),
  "an SRV record that says there is no service": withoutService([srv(0, 0, ".")]),
  "an SRV lookup that fails": withoutService("failure"),
  "an SRV lookup that hangs": withoutService("silence"),
  "another port, which follows no SRV record": named(
    "play.test:PORT",
    () => ({ [SERVICE]: [srv(0, 1, "gone.test")], "play.test A": [HOST] }),
    { gives: says("play.test") },
  ),
  "Bedrock's default port": named("bedrock://play.test", ({ host }) => ({ "play.test A": [host] }), {
    port: 19132,
    udp: raknet("MCPE;Hi;712;1.21;3;10"),
    gives: says("Hi"),
  }),
  "Query with no port, which takes the SRV record's": named("play.test", toNode, {
    call: "query",
    gives: says("Café"),
  }),
  "Query with a typed port, which keeps it": named("play.test:25565", ({ host }) => toNode({ host, port: 1 }), {
    port: 25565,
    call: "query",
    gives: says("Café"),
  }),
  "addresses that hang up and are silent before one that answers": named(
    "play.test:PORT",
    async ({ host, port }, t) => {
      const others = [{ tcp: (peer) => peer.end() }, {}].map((how) =>
        standIn(t, { ...how, host: privateLoopback(), port }),
      );
      return { "play.test A": [...(await Promise.all(others)).map((other) => other.host), host] };
    },
    { port: 0, options: PERSISTENT, gives: says("play.test") },
  ),
  "a name server that ignores AAAA": named("play.test:PORT", () => ({ "play.test A": [HOST], "*": "silence" }), {
    gives: says("play.test"),
  }),
  "localhost, which no name server is asked for": named("localhost:PORT", () => ({ "*": "silence" }), {
    gives: says("localhost"),
  }),
  "a name that does not exist": named("play.test", () => ({}), {
    options: { kind: "auto", tries: 1000 },
    gives: fails("dns", /no address was found for play.test/),
  }),
  "a name server that fails": named("play.test", () => ({ "*": "failure" }), { gives: fails("dns", /cannot look up/) }),
  "a silent name server": named("play.test", () => ({ "*": "silence" }), {
    options: BRIEF,
    gives: fails("dns", /did not answer/),
  }),
  "publicOnly, with an SRV record that leads to loopback": named("play.test", toNode, {
    options: { publicOnly: true },
    gives: fails("forbidden", DISCREET),
    dials: 0,
  }),
  "publicOnly, with loopback in an AAAA record": named(
    "play.test:PORT",
    () => ({ "play.test AAAA": [bytes(Buffer.alloc(10), 255, 255, 127, 0, 0, 1)] }),
    { options: { publicOnly: true }, gives: fails("forbidden", DISCREET), dials: 0 },
  ),
  "publicOnly, with an SRV target that has no address": named(
    "play.test",
    () => ({ [SERVICE]: [srv(0, 1, "node.test")] }),
    {
      options: { publicOnly: true },
      gives: fails("dns", DISCREET),
    },
  ),
  "publicOnly, with a name server that fails": named("play.test", () => ({ "*": "failure" }), {
    options: { publicOnly: true },
    gives: fails("dns", DISCREET),
  }),
};
