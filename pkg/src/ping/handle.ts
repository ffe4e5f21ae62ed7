import { failed } from "#bindings/ping";
import { enter } from "./enter.js";
import { noteFailure } from "./system.js";

/** A socket or a lookup, which reports to the wasm under its number. Reports after `close` are ignored. */
export interface Handle {
  close(): void;
  send?(bytes: Uint8Array): void;
  localAddress?(): string;
  /** Goes on in TLS, and asks for this name if there is one. */
  secure?(name: string | undefined): void;
}

/** Such as `ECONNREFUSED`. Never the message, which can name an address. */
export function codeOf(error: unknown): string {
  const { code, name } = (error ?? {}) as { code?: unknown; name?: unknown };
  return String(code ?? name ?? "EUNKNOWN");
}

export function fail(id: number, code: string): void {
  noteFailure(code);
  enter(() => failed(id, code));
}
