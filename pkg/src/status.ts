import type { Description, Edition } from "./types.js";

export type StatusErrorKind =
  "address" | "dns" | "refused" | "timeout" | "closed" | "protocol" | "limit" | "forbidden" | "io";

/** A server's status, as `parseStatus` and `motdkit list --json` give it. What is unknown is absent. */
export interface Status {
  address?: string;
  online?: boolean;
  edition?: Edition;
  latencyMs?: number;
  version?: { name?: string; protocol?: number };
  players?: { online?: number; max?: number; sample?: { name?: string; id?: string }[] };
  motd?: { raw?: Description; plain?: string; html?: string };
  /** A `data:image/png;base64,` URL. */
  favicon?: string;
  error?: { kind: StatusErrorKind; message: string };
}
