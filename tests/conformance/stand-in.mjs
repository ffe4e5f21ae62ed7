// Scripted servers on loopback, and the packets that they send. They share no code with the client.
import { execFileSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer, isIPv6 } from "node:net";
import { TLSSocket } from "node:tls";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { freePort } from "../../scripts/lib/ports.mjs";

export const HOST = "127.0.0.1";

/** A loopback address of the caller's own, on which it can take a default port. Linux only. */
export const privateLoopback = () => `127.${randomInt(1, 256)}.${randomInt(256)}.${randomInt(1, 255)}`;

/** Strings are UTF-8, and numbers single bytes. */
export const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(typeof part === "number" ? [part] : part)));

export const u16 = (value) => bytes(value >> 8, value & 0xff);
const varInt = (value) => (value < 0x80 ? bytes(value) : bytes((value & 0x7f) | 0x80, varInt(value >>> 7)));
export const prefixed = (...parts) => bytes(varInt(bytes(...parts).length), ...parts);
export const statusPacket = (json) =>
  prefixed(0, prefixed(typeof json === "string" || Buffer.isBuffer(json) ? json : JSON.stringify(json)));
export const legacyKick = (text) => bytes(0xff, u16(text.length), Buffer.from(text, "utf16le").swap16());

/** One connection, read as a script would like it. A read after the other side's close ends the script. */
export class Peer {
  #received = Buffer.alloc(0);
  #wake = () => {};
  #onData = (data) => {
    this.#received = Buffer.concat([this.#received, data]);
    this.#wake();
  };

  constructor(socket) {
    this.socket = socket.on("error", () => {}).on("close", () => this.#wake());
  }

  async #wait(length) {
    if (!this.socket.listenerCount("data")) this.socket.on("data", this.#onData);
    while (this.#received.length < length) {
      if (this.socket.destroyed) await new Promise(() => {});
      await new Promise((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  async take(length) {
    await this.#wait(length);
    const taken = this.#received.subarray(0, length);
    this.#received = this.#received.subarray(length);
    return taken;
  }

  /** All that has come, once something has. */
  async some() {
    await this.#wait(1);
    return this.take(this.#received.length);
  }

  /** The id and body of a frame of up to 127 bytes. */
  async frame() {
    const [length] = await this.take(1);
    if (length >= 0x80) this.socket.destroy();
    return this.take(length >= 0x80 ? Number.POSITIVE_INFINITY : length);
  }

  /** What the handshake holds, once the status request has followed it. */
  async statusRequest() {
    const handshake = await this.frame();
    await this.frame();
    const start = handshake.findIndex((byte, place) => place > 0 && byte < 0x80) + 1;
    const protocol = handshake.subarray(1, start).reduce((sum, byte, place) => sum | ((byte & 0x7f) << (7 * place)), 0);
    return { protocol, host: handshake.subarray(start + 1, -3).toString() };
  }

  send(...parts) {
    this.socket.write(bytes(...parts));
  }

  end(...parts) {
    this.socket.end(bytes(...parts));
  }

  async pong() {
    this.send(prefixed(await this.frame()));
  }
}

/** A well-behaved Java server. `json` may be a function of the handshake. */
export const java = (json) => async (peer) => {
  const handshake = await peer.statusRequest();
  peer.send(statusPacket(typeof json === "function" ? json(handshake) : json));
  await peer.pong();
};

/** Answers whatever comes first with these bytes, and stays open. */
export const answering =
  (...parts) =>
  async (peer) => {
    await peer.some();
    peer.send(...parts);
  };

export const httpOk = (body) => `HTTP/1.1 200 OK\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

/** Answers NetherNet's request with this response, and hangs up on anything else. */
export const http = (response) => async (peer) => {
  const isJoin = (await peer.some()).toString().startsWith("GET /v1/join HTTP/1.1\r\nHost: ");
  peer.end(isJoin ? response : "");
};

let pem;

/** Runs `script` inside TLS, with a certificate that signs itself and names another host. */
export const secured = (script, options) => (peer) => {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=other.test -keyout -";
  pem ??= execFileSync(ensureProgram("openssl", "openssl"), request.split(" "), { stdio: "pipe" });
  const socket = new TLSSocket(peer.socket, { isServer: true, key: pem, cert: pem, ...options });
  return script(new Peer(socket.on("error", () => socket.destroy())));
};

/** With no text, the pong ends after the magic number. */
export const raknet = (text) => (ping) => {
  const tail = text === undefined ? [] : [u16(Buffer.byteLength(text)), text];
  return ping.length === 33
    ? [bytes(0x1c, ping.subarray(1, 9), Buffer.alloc(8, 0xf7), ping.subarray(9, 25), ...tail)]
    : [];
};

/** A Query server with a negative challenge. */
export const queryServer =
  (motd = "§6Café", encoding = "utf8") =>
  (request) => {
    const pairs = `hostname,${motd},gametype,SMP,game_id,MINECRAFT,version,1.21,plugins,Paper on 1.21: A 1; B 2,map,world`;
    const full = `${pairs},numplayers,2,maxplayers,9,hostport,25565,hostip,127.0.0.1,,\x01player_,,Player1,Player2,,`;
    const text = (fields) => Buffer.from(fields.replaceAll(",", "\0"), encoding);
    const head = request.subarray(2, 7);
    if (request[2] === 9) return [bytes(head, "-77\0")];
    if (request.readInt32BE(7) !== -77) return [];
    if (request.length > 11) return [bytes(head, "splitnum", 0, 0x80, 0, text(full))];
    return [bytes(head, text(`${motd},SMP,world,2,9,`), 0xdd, 0x63, "127.0.0.1\0")];
  };

/**
 * One port on both TCP and UDP, so that a client that asks both ways reaches no other test. It is silent where it has
 * no script. `tcp` gets each connection and its number; `udp` gives the replies to each datagram.
 */
export async function standIn(t, { tcp, udp, host = HOST, port: wanted = 0 } = {}) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    const peer = new Peer(socket);
    const number = running.connections++;
    if (tcp) tcp(peer, number);
    else socket.resume();
  });
  await once(server.listen({ host, port: wanted, backlog: 4096 }), "listening");
  const { port } = server.address();
  const datagrams = createSocket(isIPv6(host) ? "udp6" : "udp4");
  let isOpen = true;
  const close = () => {
    if (!isOpen) return;
    isOpen = false;
    server.close();
    datagrams.close();
    for (const socket of sockets) socket.destroy();
  };
  const address = isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
  const running = { host, port, address, connections: 0, open: () => sockets.size };
  try {
    await once(datagrams.bind(port, host), "listening");
  } catch (error) {
    close();
    if (wanted !== 0) throw error;
    return standIn(t, { tcp, udp, host });
  }
  datagrams.on("message", async (datagram, sender) => {
    for (const reply of (await udp?.(datagram, sender)) ?? []) {
      if (isOpen) datagrams.send(reply, sender.port, sender.address);
    }
  });
  t.after(close);
  return running;
}

/** Where no server is, and none will be. */
export async function closedPort() {
  const port = await freePort();
  return { host: HOST, port, address: `${HOST}:${port}` };
}

const dnsName = (name) => bytes(...name.split(".").flatMap((label) => (label ? [prefixed(label)] : [])), 0);
const DAY = [0, 1, 0x51, 0x80];
const TYPES = { 1: "A", 28: "AAAA", 33: "SRV" };

export const srv = (priority, port, target, weight = 0) =>
  bytes(u16(priority), u16(weight), u16(port), dnsName(target));

/**
 * A name server, whose every answer claims to hold for a day. `zone` maps `"name TYPE"` to records, `"failure"` or
 * `"silence"`; an A record is an address as text. It may change while the server runs.
 */
export async function nameServer(t, zone, where) {
  const udp = (query) => {
    const labels = [];
    let end = 12;
    for (; query[end] > 0; end += query[end] + 1) labels.push(query.subarray(end + 1, end + 1 + query[end]));
    const name = labels.join(".").toLowerCase();
    const type = query.readUInt16BE(end + 1);
    const found = zone[`${name} ${TYPES[type]}`] ?? zone["*"] ?? [];
    if (found === "silence") return [];
    const exists = Object.keys(zone).some((key) => key.startsWith(`${name} `));
    const record = (kind, data) => bytes(0xc0, 12, u16(kind), u16(1), DAY, u16(data.length), data);
    const data = (entry) => (typeof entry === "string" ? bytes(entry.split(".").map(Number)) : entry);
    const answers = found === "failure" ? [] : found.map((entry) => record(type, data(entry)));
    const authority = found.length === 0 ? [record(6, bytes(0, 0, DAY, DAY, DAY, DAY, DAY))] : [];
    const code = found === "failure" ? 0x82 : exists ? 0x80 : 0x83;
    const counts = [1, answers.length, authority.length, 0].map(u16);
    return [bytes(query.subarray(0, 2), 0x85, code, ...counts, query.subarray(12, end + 5), ...answers, ...authority)];
  };
  // A client keeps answers by their name server's address, so no two in one process may share it.
  return standIn(t, { udp, port: await freePort(), ...where });
}
