import type { Status } from "../status.js";

/** The defaults are those of the command. */
export interface PingOptions {
  /** Default: `"java"`. A prefix of the address, such as `bedrock://`, overrides it. */
  kind?: "java" | "bedrock" | "legacy" | "auto";
  /** The time for each try, over DNS, connecting and every read. Default: 3000. */
  timeoutMs?: number;
  /** Default: 3. */
  tries?: number;
  /**
   * How long a call may wait in all for open files, local ports or room for its reply. Then it fails as `"busy"`.
   * Default: for as long as other pings are getting through.
   */
  patienceMs?: number;
  /** The protocol number in a Java handshake. Default: that of a recent release. */
  protocol?: number;
  /** The host that a Java handshake names. Default: the one in the address. */
  handshakeHost?: string;
  /** Refuses loopback, private and other non-public targets. Turn it on when visitors choose the addresses. */
  publicOnly?: boolean;
  /** A name server to ask in place of the system's, as `"IP:PORT"`. */
  dns?: string;
  /** Starts each TCP connection with a PROXY protocol header, for a server that requires one. */
  proxyProtocol?: boolean;
  /** Asks Bedrock servers this way only. Default: both at once. */
  transport?: "raknet" | "nethernet";
  /** Sends this legacy ping only. Default: one era older with each try. */
  legacyPing?: "beta" | "1.4" | "1.6";
  /** The longest reply to read over TCP. Default: 2,097,151, the protocol's own limit. */
  maxReplyBytes?: number;
  /** Closes the sockets, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface QueryOptions extends PingOptions {
  /** Asks for the short form, with no names and no plugins. */
  basic?: boolean;
}

export interface ManyOptions extends PingOptions {
  /** How many servers to ping at once. Default: 256. */
  concurrency?: number;
}

export interface OnlineStatus extends Status {
  address: string;
  online: true;
  latencyMs: number;
  peer: string;
  error?: undefined;
}

export interface OfflineStatus extends Status {
  address: string;
  online: false;
  error: NonNullable<Status["error"]>;
}

/** The status object, as `motdkit status --json` prints it. */
export type PingResult = OnlineStatus | OfflineStatus;
