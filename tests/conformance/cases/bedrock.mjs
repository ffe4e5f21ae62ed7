import { setTimeout as sleep } from "node:timers/promises";
import { answering, http, httpOk, raknet, secured, standIn } from "../stand-in.mjs";
import { BRIEF, behindProxy, fails, PERSISTENT, says } from "./shared.mjs";

const PONG = "MCPE;§gFish; chips;712;1.21.20;3;10;42;World;Creative;1;19132;19133;";
const BODY = '{"name":"Over HTTP","protocol":"975","players":2,"gameType":1}';
const OK = "HTTP/1.1 200 OK\r\n";
const BOTH = { kind: "bedrock" };
const UDP = { ...BOTH, transport: "raknet" };
const TCP = { ...BOTH, transport: "nethernet" };
const OVER_UDP = says("Fish; chips", { via: "raknet", level: "World" });
const OVER_HTTP = says("Over HTTP", { via: "nethernet", "version.protocol": 975 });

const slowPong = (ping) => sleep(100, raknet(PONG)(ping));
const badHttp = (response, kind) => ({ tcp: http(response), options: TCP, gives: fails(kind) });
const https = secured(http(httpOk(BODY)));
/** The client tries plain HTTP first. */
const plainThenTls = (plain) => (peer, number) => (number % 2 === 0 ? plain(peer) : https(peer));

export const BEDROCK = {
  "RakNet beside a silent TCP port": { udp: raknet(PONG), options: BOTH, gives: OVER_UDP },
  "NetherNet beside a silent UDP port": { tcp: http(httpOk(BODY)), options: BOTH, gives: OVER_HTTP },
  "the prefix bedrock://": { udp: raknet(PONG), address: ({ address }) => `bedrock://${address}`, gives: OVER_UDP },
  "a pong that ends after the magic number": { udp: raknet(), options: UDP, gives: { edition: "bedrock" }, dials: 0 },
  "stray datagrams before the pong": {
    udp: (ping) => [Buffer.alloc(0), Buffer.alloc(60, 0x1c), ping, ...raknet(PONG)(ping)],
    options: UDP,
    gives: OVER_UDP,
  },
  "a lost datagram": {
    async setUp(t) {
      let count = 0;
      return { server: await standIn(t, { udp: (ping) => (count++ > 0 ? raknet(PONG)(ping) : []) }) };
    },
    options: { ...UDP, ...BRIEF, tries: 100 },
    gives: OVER_UDP,
  },
  "a quick 404 beside a slow pong": {
    tcp: http("HTTP/1.1 404 No\r\n\r\n"),
    udp: slowPong,
    options: BOTH,
    gives: OVER_UDP,
  },
  "an empty body beside a slow pong": { tcp: http(httpOk("")), udp: slowPong, options: BOTH, gives: OVER_UDP },
  "an empty body alone": { tcp: http(httpOk("")), options: TCP, gives: { via: "nethernet" } },
  "silence both ways": { options: { ...BOTH, ...BRIEF }, gives: fails("timeout") },
  "a chunked body on a connection that stays open": {
    tcp: answering(`${OK}Transfer-Encoding: chunked\r\n\r\n1\r\n{\r\n3d\r\n${BODY.slice(1)}\r\n0\r\n\r\n`),
    options: TCP,
    gives: OVER_HTTP,
  },
  "a body that ends with the connection": {
    tcp: http(`HTTP/1.0 200 OK\r\n\r\n${BODY}`),
    options: TCP,
    gives: OVER_HTTP,
  },
  "a redirect": badHttp("HTTP/1.1 302 Found\r\nLocation: /v1/join\r\n\r\n", "protocol"),
  "a claimed body over 64 KiB": badHttp(`${OK}Content-Length: 65537\r\n\r\n`, "limit"),
  "a chunk over 64 KiB": badHttp(`${OK}Transfer-Encoding: chunked\r\n\r\nffffffffffffffff\r\n`, "limit"),
  "an unannounced body over 64 KiB": badHttp(`${OK}\r\n${" ".repeat(65_537)}`, "limit"),
  "endless headers": badHttp(`${OK}X: ${"x".repeat(200_000)}`, "limit"),
  "endless interim responses": badHttp("HTTP/1.1 100 Continue\r\n\r\n".repeat(100_000), "limit"),
  "a web page": badHttp(httpOk("<html>"), "protocol"),
  "a body that breaks off": badHttp(`${OK}Content-Length: 9\r\n\r\n{`, "closed"),
  "HTTPS with a certificate that nobody trusts": { tcp: https, options: BOTH, gives: OVER_HTTP, dials: 2 },
  "HTTPS over TLS 1.2": { tcp: secured(http(httpOk(BODY)), { maxVersion: "TLSv1.2" }), options: TCP, gives: OVER_HTTP },
  "HTTPS that is told the name": {
    tcp: secured(
      async (peer) => (await peer.some()) && peer.end(httpOk(JSON.stringify({ name: peer.socket.servername }))),
    ),
    address: ({ port }) => `play.localhost:${port}`,
    options: TCP,
    gives: says("play.localhost"),
  },
  "HTTPS that answers plain HTTP with 400": {
    tcp: plainThenTls(answering("HTTP/1.1 400 Bad Request\r\n\r\n")),
    options: TCP,
    gives: OVER_HTTP,
  },
  "HTTPS that ignores plain HTTP": {
    tcp: plainThenTls(() => {}),
    options: { ...TCP, ...PERSISTENT },
    gives: OVER_HTTP,
  },
  "HTTPS that has no status": {
    tcp: secured(http("HTTP/1.1 404 No\r\n\r\n")),
    options: TCP,
    gives: fails("protocol", /404/),
  },
  "HTTPS behind a PROXY header": {
    tcp: behindProxy(https),
    options: { ...TCP, proxyProtocol: true },
    gives: OVER_HTTP,
  },
  "no PROXY header in a datagram": { udp: raknet(PONG), options: { ...UDP, proxyProtocol: true }, gives: OVER_UDP },
};
