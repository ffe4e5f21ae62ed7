// The legacy pings, Query, and finding out the kind.
import { setTimeout as sleep } from "node:timers/promises";
import { answering, bytes, closedPort, java, legacyKick, queryServer, raknet, statusPacket } from "../stand-in.mjs";
import { BRIEF, behindProxy, fails, PERSISTENT, says } from "./shared.mjs";

const LEGACY = { kind: "legacy" };
const AUTO = { kind: "auto", ...PERSISTENT };
const OLD = legacyKick("Old§1§20");
const pong = raknet("MCPE;Bedrock;712;1.21;3;10");

const measuring = (legacyPing, length) => ({
  tcp: async (peer) => peer.send(legacyKick(`§1\x0078\x001.6.4\0${(await peer.some()).length} bytes\x001\x0020`)),
  options: { ...LEGACY, legacyPing },
  gives: says(`${length} bytes`, { via: "legacy", "version.protocol": 78 }),
});

/** Answers the legacy ping, and sends `other` to anything else. */
const old = (other) => async (peer) => peer.send((await peer.some())[0] === 0xfe ? OLD : other);

const forbidden = (call, options) => ({
  tcp: java({}),
  udp: pong,
  call,
  address: ({ port }) => `[::ffff:127.0.0.1]:${port}`,
  options: { ...options, publicOnly: true, tries: 1000 },
  gives: fails("forbidden"),
  dials: 0,
});

export const OTHERS = {
  "the ping of Beta": measuring("beta", 1),
  "the ping of 1.4": measuring("1.4", 2),
  "the ping of 1.6": measuring("1.6", 54),
  "a server that answers only the oldest ping": {
    tcp: async (peer) => peer.send((await peer.some()).length === 1 ? OLD : legacyKick("Protocol error")),
    options: { ...LEGACY, tries: 3 },
    gives: says("Old"),
    dials: 3,
  },
  "a legacy kick": { tcp: answering(legacyKick("Banned")), options: LEGACY, gives: fails("protocol", /Banned/) },
  "a legacy ping behind a PROXY header": {
    tcp: behindProxy(old("")),
    options: { ...LEGACY, proxyProtocol: true },
    gives: says("Old"),
  },
  "a full Query": {
    udp: queryServer(),
    call: "query",
    gives: says("Café", { via: "query", plugins: ["A 1", "B 2"], "players.sample.1.name": "Player2" }),
  },
  "a basic Query in Latin-1": {
    udp: queryServer("§6Café", "latin1"),
    call: "query",
    options: { basic: true },
    gives: says("Café", { hostPort: 25565, plugins: undefined }),
  },
  "another session's replies, and each reply twice": {
    udp(request) {
      const replies = queryServer()(request);
      return [bytes(request[2], request[3] ^ 1, request.subarray(4, 7), "7\0"), ...replies, ...replies];
    },
    call: "query",
    gives: says("Café"),
  },
  "Query turned off": { call: "query", options: BRIEF, gives: fails("timeout") },
  "a closed UDP port": {
    setUp: async () => ({ server: await closedPort() }),
    call: "query",
    gives: fails("refused"),
  },
  "auto, with a Java server": { tcp: java({ description: "New" }), options: AUTO, gives: says("New") },
  "auto, with an old server that kicks new clients": { tcp: old(legacyKick("No")), options: AUTO, gives: says("Old") },
  "auto, with an old server that ignores new clients": { tcp: old(""), options: AUTO, gives: says("Old") },
  "auto, with a Bedrock server": { udp: pong, options: AUTO, gives: says("Bedrock") },
  "auto, with both editions and Java the slower": {
    tcp: (peer) => sleep(100, peer).then(java({ description: "New" })),
    udp: pong,
    options: { kind: "auto" },
    gives: says("New"),
  },
  "auto, with a loading Forge that answers the legacy ping": {
    tcp: old(statusPacket({ text: "Still starting" })),
    options: { kind: "auto", timeoutMs: 5000 },
    gives: fails("protocol", /Still starting/),
  },
  "publicOnly for every kind": forbidden("status", { kind: "auto" }),
  "publicOnly for Query": forbidden("query"),
};
