// The types of minecraft-server-util, under their names there.

export interface JavaStatusOptions {
  /** Milliseconds for the whole call. Default: 5000. */
  timeout?: number;
  /** Whether a name on port 25565 is looked up as an SRV record. Default: true. */
  enableSRV?: boolean;
  /** As in `motdkit/ping`. */
  publicOnly?: boolean;
  /** As in `motdkit/ping`. */
  dns?: string;
}

export type BedrockStatusOptions = JavaStatusOptions;

export interface QueryOptions extends JavaStatusOptions {
  /** Default: a random one. */
  sessionID?: number;
}

export interface SRVRecord {
  host: string;
  port: number;
}

export type ParsedAddress = SRVRecord;

interface Counted<More = unknown> {
  /** `raw` is `§` text. */
  motd: { raw: string; clean: string; html: string };
  players: { online: number; max: number } & More;
}

export interface JavaStatusResponse extends Counted<{ sample: { name: string; id: string }[] | null }> {
  version: { name: string; protocol: number };
  favicon: string | null;
  srvRecord: SRVRecord | null;
  /** In whole milliseconds. */
  roundTripLatency: number;
}

export interface JavaStatusLegacyResponse extends Counted {
  /** `null` before 1.4. */
  version: { name: string | null; protocol: number | null } | null;
  srvRecord: SRVRecord | null;
}

export interface BedrockStatusResponse extends Counted {
  edition: string;
  version: { name: string; protocol: number };
  serverGUID: bigint;
  serverID: string;
  gameMode: string;
  gameModeID: number;
  portIPv4: number | null;
  portIPv6: number | null;
  srvRecord: SRVRecord | null;
}

export interface BasicQueryResponse extends Counted {
  gameType: string;
  map: string;
  hostPort: number;
  hostIP: string;
}

export interface FullQueryResponse extends Counted<{ list: string[] }> {
  version: string;
  software: string;
  plugins: string[];
  map: string;
  hostIP: string;
  hostPort: number;
}
