// The hostile visitors and their servers. They have a thread of their own, so that they delay no honest clock.
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { seededRandom } from "../../../scripts/lib/random.mjs";
import { CODED_VERSION, CROWDED_SAMPLE, java, silent, stalling, swelling } from "../stand-ins.mjs";
import { HOST } from "../support.mjs";
import { atPace, freshName } from "./schedule.mjs";

/** Just under the default `--rate`. */
const REQUESTS_A_SECOND = 48;
const CONNECTIONS_EACH = 500;
/** Together they may open more connections than the service takes. */
const HOARDING_ADDRESSES = 9;

const { port, popular, seed, rounds, roundSeconds, pace, scale } = workerData;
const untilTheThreadEnds = { after() {} };
let hosts = 0;
const host = () => `127.66.0.${++hosts}`;
const sending = (status) => java(untilTheThreadEnds, status, { host: host() });
const servers = {
  stalling: await stalling(untilTheThreadEnds, host()),
  silent: await silent(untilTheThreadEnds, host()),
  coded: await sending(CODED_VERSION),
  crowded: await sending(CROWDED_SAMPLE),
  large: await sending({ version: { name: "x".repeat(250_000), protocol: 1 } }),
  swelling: await sending({ description: swelling(18, 3) }),
  scrambled: await sending({ description: "§k漢§c§n字".repeat(800) }),
};

/** @type {Map<string, Set<import("node:net").Socket>>} */
const open = new Map();
const counts = { requests: 0 };

function send(from, text) {
  const sockets = open.get(from) ?? open.set(from, new Set()).get(from);
  if (sockets.size >= CONNECTIONS_EACH) sockets.values().next().value.destroy();
  const socket = connect({ host: HOST, port, localAddress: from }).on("error", () => {});
  sockets.add(socket.on("close", () => sockets.delete(socket)));
  socket.write(text);
  counts.requests++;
  return socket;
}

const request = (path, close = "") => `GET ${path} HTTP/1.1\r\n${close}\r\n`;
const read = (from, path) => send(from, request(path, "Connection: close\r\n")).resume();
const unread = (from, path) => send(from, request(path).repeat(4));
const at = (server, id) => `${id}@${servers[server].address}`;

/** Each is called for every request that its visitor may make, with a name that is new. */
const WAYS = {
  "stalled replies": (from, id) => read(from, `/v1/status/${at("stalling", id)}`),
  "an unread view that swells": (from, _, n) => n % 4 || unread(from, `/v2/status/java/${servers.coded.address}`),
  "a crowded view": (from) => read(from, `/v2/status/java/${servers.crowded.address}`),
  "an honest server's turns": (from, id) => read(from, `/v2/status/java/${id}@${popular}`),
  "asking first for what others will": (from, _, n, seconds) => {
    read(from, `/3/${n % 4 ? `${from}-${n}` : freshName(seconds + 2)}@${popular}`);
  },
  "silent servers, with long tries": (from, id) => read(from, `/v2/status/java/${at("silent", id)}?timeout=30`),
  "every kind of ping, and leaving": (from, id) => {
    const socket = read(from, `/v1/status/${at("silent", id)}?kind=auto`);
    setTimeout(() => socket.destroy(), 200);
  },
  "unread large statuses": (from, _, n) => n % 4 || unread(from, `/v1/status/${servers.large.address}`),
  "flooding the cache and Redis": (from, id) => read(from, `/simple/${at("large", id)}`),
  "new crowded views": (from, id) => read(from, `/2/${at("crowded", id)}`),
  "small replies that swell": (from, id) => read(from, `/v1/status/${at("swelling", id)}`),
  "costly banners": (from, id, n) => {
    read(from, `/v1/banner/${servers.scrambled.address}.png?scale=${n % 2 ? scale : 2}&width=1024&name=${id}`);
  },
  "half-sent requests from many addresses": (_, __, n) => {
    for (let address = 1; address <= HOARDING_ADDRESSES; address++) {
      send(`127.0.3.${address}`, `GET / HTTP/1.1\r\nCookie: ${"x".repeat(n % 2 ? 30_000 : 1)}`).resume();
    }
  },
};

const [random, names] = [seededRandom(seed), Object.keys(WAYS)];
// In the first round each visitor has a way of its own. Later they draw lots, so several press on one thing.
const plan = Array.from({ length: rounds }, (_, round) => names.map((name) => (round ? random.pick(names) : name)));
parentPort.postMessage("ready");
await Promise.all(
  names.map(async (_, visitor) => {
    await sleep(visitor);
    await atPace(REQUESTS_A_SECOND * pace, rounds * roundSeconds, (n, seconds) => {
      WAYS[plan[Math.floor(seconds / roundSeconds)][visitor]](`127.0.2.${visitor + 1}`, `${visitor}-${n}`, n, seconds);
    });
  }),
);
parentPort.postMessage({ ...counts, ways: names.length });
