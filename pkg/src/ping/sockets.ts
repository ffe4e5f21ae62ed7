// TCP, TLS and UDP. Each address is an IP address, so no name is looked up here, behind the guard's back.
import { createSocket, type Socket as UdpSocket } from "node:dgram";
import { connect, type Socket } from "node:net";
import { connect as connectTls, createSecureContext, type SecureContext } from "node:tls";
import { failed, ready, received } from "#bindings/ping";
import { codeOf, type Handle } from "./handle.js";
import { IS_NODE } from "./system.js";

/** The wasm copies each read at once, so one buffer serves every socket, and no stream has to queue it. */
const READ_BUFFER = new Uint8Array(64 * 1024);

let tlsContext: SecureContext | undefined;

export class Stream implements Handle {
  readonly #id: number;
  readonly #socket: Socket;
  #secured: Socket | undefined;
  #onData: ((bytes: Uint8Array) => void) | undefined;

  constructor(id: number, host: string, port: number) {
    this.#id = id;
    const callback = (length: number): boolean => {
      received(id, READ_BUFFER.subarray(0, length));
      return true;
    };
    this.#socket = connect({ host, port, onread: IS_NODE ? { buffer: READ_BUFFER, callback } : undefined });
    this.#watch(this.#socket, "connect");
  }

  #watch(socket: Socket, readyEvent: string): void {
    const id = this.#id;
    socket.on(readyEvent, () => ready(id));
    socket.on("error", (error) => failed(id, codeOf(error)));
    socket.on("end", () => failed(id, "EOF"));
    if (!IS_NODE) socket.on("close", () => failed(id, "EOF"));
  }

  send(bytes: Uint8Array): void {
    const socket = this.#secured ?? this.#socket;
    if (!this.#onData && (this.#secured || !IS_NODE)) {
      this.#onData = (data) => received(this.#id, data);
      socket.on("data", this.#onData);
    }
    socket.write(bytes);
  }

  localAddress(): string {
    const { localAddress: ip = "", localPort } = this.#socket;
    return ip.includes(":") ? `[${ip.split("%")[0]}]:${localPort}` : `${ip}:${localPort}`;
  }

  /** Any certificate will do: servers sign their own, and a status is public. So no roots are loaded either. */
  secure(servername: string | undefined): void {
    if (this.#onData) this.#socket.off("data", this.#onData);
    this.#onData = undefined;
    tlsContext ??= createSecureContext({ ca: [] });
    const options = { socket: this.#socket, servername, secureContext: tlsContext, rejectUnauthorized: false };
    this.#secured = connectTls(options);
    this.#watch(this.#secured, "secureConnect");
  }

  close(): void {
    this.#secured?.destroy();
    this.#socket.destroy();
  }
}

export class Datagrams implements Handle {
  readonly #socket: UdpSocket;

  constructor(id: number, ip: string, port: number) {
    this.#socket = createSocket(ip.includes(":") ? "udp6" : "udp4");
    this.#socket.on("connect", () => ready(id));
    this.#socket.on("error", (error) => failed(id, codeOf(error)));
    this.#socket.on("message", (datagram, sender) => {
      // Deno only remembers the peer, and leaves the socket open to anyone.
      if (IS_NODE || (sender.port === port && sender.address === ip)) received(id, datagram);
    });
    this.#socket.connect(port, ip);
  }

  send(bytes: Uint8Array): void {
    this.#socket.send(bytes);
  }

  close(): void {
    this.#socket.close();
  }
}
