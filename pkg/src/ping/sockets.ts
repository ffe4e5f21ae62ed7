// TCP, TLS and UDP. Each address is an IP address, so no name is looked up here, behind the guard's back.
import { createSocket, type Socket as UdpSocket } from "node:dgram";
import { Socket, type SocketConstructorOpts } from "node:net";
import { connect as connectTls, createSecureContext, type SecureContext } from "node:tls";
import { failed, ready, received } from "#bindings/ping";
import { codeOf, type Handle } from "./handle.js";
import { IS_NODE } from "./system.js";

/** The wasm copies each read at once, so one buffer serves every socket, and no stream has to queue it. */
const READ_BUFFER = new Uint8Array(64 * 1024);
const MOST_SPARE_STREAMS = 1024;

/** Making a `Socket` is a tenth of the cost of a ping, and Node lets one connect again once it has closed. */
const spareStreams: Stream[] = [];
let tlsContext: SecureContext | undefined;

export function openStream(id: number, ip: string, port: number): Handle {
  return (spareStreams.pop() ?? new Stream()).open(id, ip, port);
}

class Stream implements Handle {
  #id = 0;
  readonly #socket: Socket;
  #secured: Socket | undefined;
  #onData: ((bytes: Uint8Array) => void) | undefined;
  /** Only after a conversation in which nothing unusual happened to the socket. */
  #isReusable = false;

  constructor() {
    const callback = (length: number): boolean => {
      received(this.#id, READ_BUFFER.subarray(0, length));
      return true;
    };
    this.#socket = new Socket(IS_NODE ? ({ onread: { buffer: READ_BUFFER, callback } } as SocketConstructorOpts) : {});
    this.#watch(this.#socket, "connect");
    this.#socket.on("close", () => {
      if (!this.#isReusable) failed(this.#id, "EOF");
      else if (spareStreams.length < MOST_SPARE_STREAMS) spareStreams.push(this);
    });
  }

  open(id: number, host: string, port: number): this {
    this.#id = id;
    this.#isReusable = false;
    this.#socket.connect({ host, port });
    return this;
  }

  #watch(socket: Socket, readyEvent: string): void {
    const fail = (code: string): void => {
      this.#isReusable = false;
      failed(this.#id, code);
    };
    socket.on(readyEvent, () => ready(this.#id));
    socket.on("error", (error) => fail(codeOf(error)));
    socket.on("end", () => fail("EOF"));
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
    const socket = this.#socket;
    this.#isReusable =
      IS_NODE && !this.#secured && socket.readyState === "open" && !socket.destroyed && socket.writableLength === 0;
    this.#secured?.destroy();
    socket.destroy();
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
