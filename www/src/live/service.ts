// A browser cannot ping, so it asks a service: `motdkit api`, or the one route of `npm start`.

/** Longer than a service takes for a server that never answers. */
const REPLY_TIMEOUT_MS = 45_000;
const PROBE_TIMEOUT_MS = 10_000;
const MAX_REFUSALS = 30;
const MAX_WAIT_MS = 120_000;
const MIN_WAIT_MS = 250;
/** For a refusal that names no time. */
const USUAL_WAIT_MS = 1000;
/** Past any address, and within any service's limit on a URL. */
const MAX_ADDRESS_LENGTH = 400;

export interface Asking {
  kind: string;
  signal: AbortSignal;
  /** Hears how many seconds the service wants us to wait. */
  onWait?(seconds: number): void;
}

function get(url: URL, timeoutMs: number, signal?: AbortSignal): Promise<Response> {
  const timeout = AbortSignal.timeout(timeoutMs);
  return fetch(url, { signal: signal ? AbortSignal.any([signal, timeout]) : timeout, referrerPolicy: "no-referrer" });
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    signal.addEventListener("abort", stop);
    setTimeout(() => {
      signal.removeEventListener("abort", stop);
      resolve();
    }, ms);
  });
}

/** `Retry-After` is a number of seconds, or a date. */
function waitOf({ headers }: Response): number {
  const value = headers.get("Retry-After") ?? "";
  const ms = /^\d+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - Date.now();
  return Number.isNaN(ms) ? USUAL_WAIT_MS : Math.max(ms, MIN_WAIT_MS);
}

/** The folder of a service, from its address as a person types it or copies it from a route. */
export function serviceUrl(typed: string): URL {
  const isNearby = /^(localhost|[\d.]+|\[[\da-f:]+\])([:/]|$)/i.test(typed);
  const spelling = typed.includes("://") ? typed : `${isNearby ? "http" : "https"}://${typed}`;
  const url = URL.canParse(spelling) ? new URL(spelling) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("Write it as https://status.example.org.");
  return new URL(url.origin + url.pathname.replace(/\/v1(\/.*)?$|\/*$/, "/"));
}

export class Service {
  readonly #base: URL;
  /** One refusal holds back every request. */
  #notBefore = 0;

  private constructor(base: URL) {
    this.#base = base;
  }

  /** The service in that folder, if there is one. */
  static async at(base: URL): Promise<Service | undefined> {
    try {
      const response = await get(new URL("v1/status", base), PROBE_TIMEOUT_MS);
      const isBusy = response.status === 429;
      return isBusy || (await response.json()).service === "motdkit" ? new Service(base) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A server's status, offline too, with no field checked. Throws only when the service fails. */
  async status(address: string, { kind, signal, onWait }: Asking): Promise<object> {
    // A browser would take dots alone for a step in the path.
    if (address.length > MAX_ADDRESS_LENGTH || /^\.+$/.test(address)) {
      return { address, online: false, error: { kind: "address", message: "this is not an address" } };
    }
    const url = new URL(`v1/status/${encodeURIComponent(address)}?kind=${kind}`, this.#base);
    for (let refusals = 0; refusals < MAX_REFUSALS; refusals++) {
      while (performance.now() < this.#notBefore) await pause(this.#notBefore - performance.now(), signal);
      const response = await get(url, REPLY_TIMEOUT_MS, signal).catch(() => {
        throw new Error(`the service at ${url.host} does not answer.`);
      });
      const status = Object(await response.json().catch(() => undefined));
      if (response.status !== 429 && response.status !== 503) {
        if (typeof status.online === "boolean") return { ...status, address };
        throw new Error(`the service at ${url.host} answered ${response.status}, with no status.`);
      }
      const wait = waitOf(response);
      if (wait > MAX_WAIT_MS) break;
      this.#notBefore = Math.max(this.#notBefore, performance.now() + wait);
      onWait?.(Math.ceil(wait / 1000));
    }
    throw new Error(`the service at ${url.host} takes no more requests for now. Try again later.`);
  }
}
