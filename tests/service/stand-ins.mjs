// Scripted Minecraft servers on loopback, which count their visitors.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { freePort } from "../../scripts/lib/ports.mjs";

function prefixed(bytes) {
  const prefix = [];
  let length = bytes.length;
  for (; length > 0x7f; length >>= 7) prefix.push((length & 0x7f) | 0x80);
  return Buffer.concat([Buffer.from([...prefix, length]), bytes]);
}

export function statusFrame(status) {
  return prefixed(Buffer.concat([Buffer.of(0), prefixed(Buffer.from(JSON.stringify(status)))]));
}

/** Answers a status request, and echoes the ping after it. */
export function speakJava(socket, frame, before = () => {}) {
  socket.once("data", async (request) => {
    if (request[0] === 0xfe) return socket.destroy();
    await before();
    socket.on("data", (ping) => ping.length === 10 && socket.end(ping));
    return socket.write(frame);
  });
}

export async function tcp(t, script, host = "127.0.0.1") {
  const sockets = new Set();
  const server = createServer((socket) => {
    standIn.visits++;
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
    script(socket);
  });
  // Free on UDP too, for Bedrock and Query.
  const port = await freePort();
  await once(server.listen(port, host), "listening");
  const standIn = { visits: 0, port, address: `${host}:${port}` };
  t.after(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return standIn;
}

export function java(t, status, { before, host } = {}) {
  return tcp(t, (socket) => speakJava(socket, statusFrame(status), before), host);
}

/** A Java server that answers only once `release` is called. */
export async function held(t, status) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  return Object.assign(await java(t, status, { before: () => released }), { release });
}

export function legacy(t, fields) {
  const text = ["§1", ...fields].join("\0");
  const kick = Buffer.concat([Buffer.of(0xff, 0, text.length), Buffer.from(text, "utf16le").swap16()]);
  return tcp(t, (socket) => socket.once("data", (request) => socket.end(request[0] === 0xfe ? kick : "")));
}

async function udp(t, port, answer) {
  const socket = createSocket("udp4").on("message", (request, from) =>
    socket.send(answer(request), from.port, from.address),
  );
  await once(socket.bind(port, "127.0.0.1"), "listening");
  t.after(() => socket.close());
}

/** Answers RakNet's ping. It holds the TCP port too, which the client asks as well. */
export async function bedrock(t, firstLine, secondLine) {
  const standIn = await tcp(t, (socket) => socket.destroy());
  const text = Buffer.from(`MCPE;${firstLine};827;1.21.100;3;10;77;${secondLine};Survival;1;19132;19133;`);
  const rest = (ping) => [ping.subarray(1, 9), Buffer.alloc(8), ping.subarray(9, 25), Buffer.of(0, text.length), text];
  await udp(t, standIn.port, (ping) => Buffer.concat([Buffer.of(0x1c), ...rest(ping)]));
  return standIn;
}

/** Answers the full Query on a Java server's port. */
export async function query(t, port, fields, names) {
  const body = `splitnum\0\x80\0${Object.entries(fields).flat().join("\0")}\0\0\x01player_\0\0${names.join("\0")}\0\0`;
  await udp(t, port, (request) =>
    Buffer.concat([request.subarray(2, 7), Buffer.from(request[2] === 9 ? "7\0" : body, "latin1")]),
  );
}

/** Sends the start of a large reply, and then nothing. */
export function stalling(t, host) {
  const start = statusFrame({ description: "x".repeat(200_000) }).subarray(0, 140_000);
  return tcp(t, (socket) => socket.once("data", () => socket.write(start)), host);
}

export function silent(t, host) {
  return tcp(t, (socket) => socket.resume(), host);
}

/** Statuses whose views are many times their text. */
export const CODED_VERSION = { version: { name: "§a§lx".repeat(30_000), protocol: 1 } };
export const CROWDED_SAMPLE = { players: { online: 1, max: 1, sample: Array(19_000).fill({ name: "a" }) } };

/** A description of a few hundred bytes that `translate` multiplies. */
export function swelling(copies, levels) {
  let description = { text: "§ka§cb".repeat(20), bold: true, shadow_color: -65536 };
  for (let level = 0; level < levels; level++) description = { translate: "%1$s".repeat(copies), with: [description] };
  return description;
}
