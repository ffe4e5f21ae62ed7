import { setTimeout as sleep } from "node:timers/promises";
import { answering, bytes, closedPort, java, legacyKick, prefixed, statusPacket } from "../stand-in.mjs";
import { BRIEF, behindProxy, fails, says } from "./shared.mjs";

const HELLO = '{"description":"Hello"}';
const ICON = `data:image/png;base64,${bytes(0x89, "PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0@\0\0\0@").toString("base64")}`;
const echo = java(({ protocol, host }) => ({ description: `${protocol} ${host}` }));

const drip = (packet, pause) => async (peer) => {
  await peer.statusRequest();
  for (const byte of packet) {
    if (peer.socket.destroyed) return;
    peer.send(byte);
    await sleep(pause);
  }
};

/** Forge's packed list: 15 bits a character, after two that count the bytes. */
function packed(list) {
  const bits = [...list]
    .map((byte) => byte.toString(2).padStart(8, "0"))
    .reverse()
    .join("");
  const groups = Array.from({ length: Math.ceil(bits.length / 15) }, (_, place) =>
    Number.parseInt(bits.slice(Math.max(bits.length - 15 * place - 15, 0), bits.length - 15 * place), 2),
  );
  return String.fromCharCode(list.length, 0, ...groups);
}

const kick = (json, words) => ({
  tcp: answering(statusPacket(json)),
  options: { tries: 3 },
  gives: fails("protocol", new RegExp(`a kick and no status: ${words}$`)),
  dials: 1,
});

export const JAVA = {
  "a whole status": {
    tcp: java({
      version: { name: "§cPaper", protocol: 773 },
      players: { online: 1, max: 20, sample: [{ name: "Player1", id: [0, 0, 0, 1] }] },
      description: { text: "<b>", color: "#123456", extra: ["😀"] },
      favicon: ICON,
      enforcesSecureChat: true,
    }),
    gives: says("<b>😀", { via: "status", favicon: ICON, "motd.html": /#123456">&lt;b&gt;😀/, "players.max": 20 }),
  },
  "an empty status": { tcp: java({}), gives: { edition: "java" } },
  "fields of the wrong type, and a key that JavaScript treats specially": {
    tcp: java(
      '{"description":{"__proto__":{"text":"x"},"text":"a\nb"},"players":{"online":"-3","max":null},"favicon":"x"}',
    ),
    gives: says("a\nb", { players: { online: -3 }, "motd.raw": { text: "a\nb" }, "dropped.length": 2 }),
  },
  "control characters and half a surrogate pair": {
    tcp: java('{"description":{"text":"a\\u0000b\\u001b","extra":["\\ud800",1.50]}}'),
    gives: { "motd.plain": /^a.?b/, "motd.raw.extra": ["\ufffd", 1.5] },
  },
  "a raw NUL in the description": { tcp: java('{"description":["a\0b"]}'), gives: { "motd.raw": ["a\0b"] } },
  "a description that is null": { tcp: java({ description: null }), gives: says("") },
  "a description that is a number": { tcp: java({ description: 5 }), gives: { edition: "java" } },
  "a description nested 100,000 deep": {
    tcp: java(`{"description":${"[".repeat(100_000)}${"]".repeat(100_000)},"players":{"max":1}}`),
    gives: { "players.max": 1, "dropped.length": 1 },
  },
  "the mods of Forge after 1.20.1": {
    tcp: java({ forgeData: { d: packed(bytes("\0\0\x03\x02\x01a\x011\x01c\x01\x01\x00\x01b\x012\x01\x01d\0")) } }),
    gives: { "forge.mods.length": 3, "forge.channels": [{ id: "a:c", version: "1", required: true }] },
  },
  "the default handshake": { tcp: echo, gives: says("777 127.0.0.1") },
  "a chosen handshake": { tcp: echo, options: { protocol: -1, handshakeHost: "é" }, gives: says("-1 é") },
  "the id and query of Java 26.4": {
    tcp: echo,
    address: ({ address }) => `id@${address}?k=v`,
    gives: says("777 id@127.0.0.1?k=v"),
  },
  "a quoted web address in full-width characters": {
    tcp: java(HELLO),
    address: ({ port }) => `“http://１２７.0.0.1：${port}/”`,
    gives: says("Hello"),
  },
  "a bad address": { address: () => "a b", options: { tries: 1000 }, gives: fails("address", /letters/) },
  "no pong": { tcp: answering(statusPacket(HELLO)), gives: says("Hello") },
  "a wrong pong": { tcp: answering(statusPacket(HELLO), prefixed(Buffer.alloc(9, 1))), gives: says("Hello") },
  "garbage for a pong": { tcp: answering(statusPacket(HELLO), Buffer.alloc(9, 0xff)), gives: says("Hello") },
  "a close for a pong": {
    tcp: async (peer) => (await peer.statusRequest()) && peer.end(statusPacket(HELLO)),
    gives: says("Hello"),
  },
  "a second string, and bad UTF-8": {
    tcp: answering(prefixed(0, prefixed('{"description":"a', 0xff, 'b"}'), prefixed("second"))),
    gives: says("a\ufffdb"),
  },
  "a reply in single bytes": { tcp: drip(statusPacket(HELLO.padEnd(140)), 1), gives: says("Hello") },
  "the longest frame": { tcp: java(HELLO.padEnd(2 ** 21 - 5)), gives: says("Hello"), dials: 1 },
  "a frame that bad UTF-8 would triple": { tcp: java(Buffer.alloc(2 ** 20, 0xff)), gives: fails("limit") },
  "a huge claimed length": {
    tcp: answering([0xff, 0xff, 0xff, 0xff, 7]),
    options: { tries: 3 },
    gives: fails("limit"),
    dials: 1,
  },
  "the kick of Forge while it loads": kick({ text: "Server is still starting!" }, "Server is still starting!"),
  "a kick that is a string": kick('"§cBanned\n\\u001b[2Jfor now"', "Banned .*for now"),
  "a kick that is an array": kick([{ text: "A" }, "B"], "AB"),
  "a kick whose text comes last": kick({ color: "red", extra: [{ text: "version" }], text: "" }, "version"),
  "a translated kick": kick({ translate: "disconnect.loading" }, "disconnect.loading"),
  "a status with a stray text member": { tcp: java({ text: "x", description: "Hello" }), gives: says("Hello") },
  "HTML in a status packet": { tcp: java("<html>"), gives: fails("protocol", /JSON/) },
  "a web server": { tcp: answering("HTTP/1.1 400 Bad Request\r\n\r\n"), gives: fails("protocol", /HTTP/) },
  "an SSH server, which speaks first": { tcp: (peer) => peer.send("SSH-2.0-x\r\n"), gives: fails("protocol", /SSH/) },
  "a server from before 1.7": { tcp: answering(legacyKick("Protocol error")), gives: fails("protocol", /before 1.7/) },
  "silence, with a new connection for each try": {
    options: { timeoutMs: 1000, tries: 2 },
    gives: fails("timeout"),
    dials: 2,
  },
  "a drip that would outlast the deadline": {
    tcp: drip(statusPacket(HELLO.padEnd(30_000)), 10),
    options: BRIEF,
    gives: fails("timeout", /400ms/),
  },
  "a close at once": { tcp: (peer) => peer.end(), gives: fails("closed") },
  "a reset": { tcp: async (peer) => (await peer.some()) && peer.socket.resetAndDestroy(), gives: fails("closed") },
  "a close in mid-reply, and then a status": {
    tcp: async (peer, number) =>
      number < 2 ? (await peer.statusRequest()) && peer.end(statusPacket(HELLO).subarray(0, 9)) : java(HELLO)(peer),
    options: { tries: 9 },
    gives: says("Hello"),
    dials: 3,
  },
  "a closed port": {
    setUp: async () => ({ server: await closedPort() }),
    gives: fails("refused"),
  },
  "a server that requires a PROXY header": {
    tcp: behindProxy(java(HELLO)),
    options: { proxyProtocol: true },
    gives: says("Hello"),
  },
  "the same server, with no header": { tcp: behindProxy(java(HELLO)), gives: fails("closed") },
};
