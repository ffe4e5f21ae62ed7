// TCP, TLS and UDP. Each address is an IP address, so no name is looked up here, behind the guard's back.
import { createSocket, type Socket as UdpSocket } from "node:dgram";
import { isIPv4, Socket, type SocketConstructorOpts } from "node:net";
import { connect as connectTls, createSecureContext, type SecureContext } from "node:tls";
import { ready, received } from "#bindings/ping";
import { enter } from "./enter.js";
import { codeOf, fail, type Handle } from "./handle.js";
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

/** Linux says `EADDRNOTAVAIL` when no local port is left. Over IPv6 it more often means that there is no such address. */
function connectionCodeOf(error: Error & { address?: string }): string {
  const isOutOfPorts = codeOf(error) === "EADDRNOTAVAIL" && process.platform === "linux" && isIPv4(error.address ?? "");
  return isOutOfPorts ? "EADDRINUSE" : codeOf(error);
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
      enter(() => received(this.#id, READ_BUFFER.subarray(0, length)));
      return true;
    };
    this.#socket = new Socket(IS_NODE ? ({ onread: { buffer: READ_BUFFER, callback } } as SocketConstructorOpts) : {});
    this.#watch(this.#socket, "connect");
    this.#socket.on("close", () => {
      if (!this.#isReusable) fail(this.#id, "EOF");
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
    const end = (code: string): void => {
      this.#isReusable = false;
      fail(this.#id, code);
    };
    socket.on(readyEvent, () => enter(() => ready(this.#id)));
    socket.on("error", (error) => end(connectionCodeOf(error)));
    socket.on("end", () => end("EOF"));
  }

  send(bytes: Uint8Array): void {
    const socket = this.#secured ?? this.#socket;
    if (!this.#onData && (this.#secured || !IS_NODE)) {
      this.#onData = (data) => enter(() => received(this.#id, data));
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
  readonly #report: (error: Error | null) => void;

  constructor(id: number, ip: string, port: number) {
    this.#report = (error) => error && fail(id, codeOf(error));
    this.#socket = createSocket(ip.includes(":") ? "udp6" : "udp4");
    this.#socket.on("connect", () => enter(() => ready(id)));
    this.#socket.on("error", this.#report);
    this.#socket.on("message", (datagram, sender) => {
      // Deno only remembers the peer, and leaves the socket open to anyone.
      if (IS_NODE || (sender.port === port && sender.address === ip)) enter(() => received(id, datagram));
    });
    this.#socket.connect(port, ip);
  }

  send(bytes: Uint8Array): void {
    // Without a callback, Node drops the error.
    this.#socket.send(bytes, this.#report);
  }

  close(): void {
    this.#socket.close();
  }
}
