import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

const HOST = "127.0.0.1";
/** Below the game's ports, and below those that Linux, macOS and Windows hand to sockets that ask for any. */
const [FIRST_PORT, PORT_COUNT] = [11_000, 8_000];

let offset = randomInt(PORT_COUNT);

/** @param {import("node:net").Server | import("node:dgram").Socket} socket One that has been told to bind. */
async function hasBound(socket) {
  try {
    await once(socket, "listening");
    return true;
  } catch (error) {
    if (error.code === "EADDRINUSE") return false;
    throw error;
  } finally {
    await new Promise((resolve) => socket.close(resolve));
  }
}

/**
 * A port of loopback that is closed on TCP and UDP, and stays so until the caller binds it. A port that the system
 * chose would not: once it is closed, the next server or client may get it.
 */
export async function freePort() {
  for (let tries = 0; tries < PORT_COUNT; tries++) {
    const port = FIRST_PORT + (offset++ % PORT_COUNT);
    const isFree =
      (await hasBound(createServer().listen(port, HOST))) && (await hasBound(createSocket("udp4").bind(port, HOST)));
    if (isFree) return port;
  }
  throw new Error(`All ${PORT_COUNT} ports from ${FIRST_PORT} are in use.`);
}
