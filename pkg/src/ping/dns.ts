// Asks name servers. The wasm decides whom to ask, and keeps the answers.
import { Resolver } from "node:dns";
import { found_addresses, found_services } from "#bindings/ping";
import { enter } from "./enter.js";
import { codeOf, fail, type Handle } from "./handle.js";
import { chosenNameServers } from "./name-servers.js";
import { probeFiles, shortages } from "./system.js";

export type RecordType = "A" | "AAAA" | "SRV";

/** A new resolver reads today's settings, has nothing cached, and asks from a new port. */
const RESOLVER_MS = 1000;
/** The answers share one socket, whose buffer must hold them all while the program is busy. */
const MOST_QUESTIONS = 64;
/** Quick answers shorten a resolver's waits, and a slow one must still have the whole of a ping's timeout. */
const TRIES = 6;

/** One resolver for many questions, since making one costs as much as the rest of a ping. */
class Channel {
  readonly servers: string;
  readonly madeAt = performance.now();
  readonly #resolver: Resolver;
  unanswered = 0;
  #wanted = 0;
  #shortagesAtOpening = 0;

  constructor(servers: string[] | undefined) {
    this.servers = servers?.join() ?? "";
    this.#resolver = new Resolver({ tries: TRIES });
    if (servers) this.#resolver.setServers(servers);
  }

  ask(id: number, name: string, type: RecordType): Handle {
    const before = this.unanswered === 0 ? shortages : this.#shortagesAtOpening;
    this.#shortagesAtOpening = before;
    const done = (error: unknown, records: unknown[]): void => {
      this.unanswered--;
      const code = error ? codeOf(error) : undefined;
      if (code === undefined || code === "ENOTFOUND" || code === "ENODATA") {
        enter(() => (type === "SRV" ? found_services : found_addresses)(id, error ? [] : records));
      } else if (code !== "ECANCELLED") {
        // With no file for its socket, the resolver says that the name server refused.
        fail(id, probeFiles() === before ? code : "EMFILE");
      }
    };
    if (type === "SRV") this.#resolver.resolveSrv(name, done);
    else this.#resolver[type === "A" ? "resolve4" : "resolve6"](name, { ttl: true }, done);
    // The first question opens the socket. By the time of its answer, other threads may have closed files.
    if (this.unanswered++ === 0) probeFiles();
    this.#wanted++;
    return this;
  }

  /** One question cannot be cancelled alone, so all are once nobody waits for any. */
  close(): void {
    if (--this.#wanted === 0 && this.unanswered > 0) this.#resolver.cancel();
  }
}

/** The oldest first. */
const channels: Channel[] = [];

function channelFor(servers: string[] | undefined): Channel {
  const [key, now] = [servers?.join() ?? "", performance.now()];
  while (channels[0] && now - channels[0].madeAt > RESOLVER_MS) channels.shift();
  const known = channels.find((channel) => channel.servers === key && channel.unanswered < MOST_QUESTIONS);
  if (known) return known;
  const before = shortages;
  probeFiles();
  const channel = new Channel(servers);
  // With no file from which to read its settings, it would ask the wrong name server.
  if (probeFiles() !== before) throw Object.assign(new Error("too many open files"), { code: "EMFILE" });
  channels.push(channel);
  return channel;
}

export function askDns(id: number, name: string, type: RecordType, nameServer: string | undefined): Handle {
  return channelFor(nameServer ? [nameServer] : chosenNameServers()).ask(id, name, type);
}
