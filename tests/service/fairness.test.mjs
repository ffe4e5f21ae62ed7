// What one visitor cannot do to another. Each visitor is an address of loopback.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { besiege } from "./siege/run.mjs";
import { CODED_VERSION, CROWDED_SAMPLE, held, java, silent, stalling } from "./stand-ins.mjs";
import { ask, HOST, STATUS, service } from "./support.mjs";

const [HONEST, HOSTILE] = ["127.0.1.1", "127.0.2.1"];
const LARGE = { ...STATUS, version: { name: "x".repeat(200_000), protocol: 1 } };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const isOnline = async (reply) => JSON.parse((await reply).text).online;

/** Sends requests, and reads nothing. */
function unread(t, api, ...paths) {
  const socket = connect({ host: HOST, port: api.port, localAddress: HOSTILE }).on("error", () => {});
  t.after(() => socket.destroy());
  socket.write(paths.map((path) => `GET ${path} HTTP/1.1\r\n\r\n`).join(""));
  return socket;
}

/** A service whose pings, and the queue for them, one visitor has filled. */
async function filled(t, last) {
  const [api, server] = [await service(t, ["--allow-private", "--max-pings", "2"]), await silent(t)];
  for (let id = 0; id < 9; id++) unread(t, api, `/v1/status/${id}@${server.address}`);
  await eventually(async () => server.visits === 2 && (await api.metric("motdkit_pings_in_flight")) === 9);
  unread(t, api, `/v1/status/${last}`);
  await eventually(async () => (await api.metric("motdkit_pings_in_flight")) === 10);
  return api;
}

test("a visitor who holds every ping gives way, also where it asked first for another's server", async (t) => {
  const [first, second] = [await java(t, STATUS), await java(t, STATUS)];
  const api = await filled(t, first.address);
  assert.equal((await ask(api, `/v1/status/${second.address}`, HOSTILE)).status, 503);
  for (const { address } of [second, first]) assert.ok(await isOnline(ask(api, `/v1/status/${address}`, HONEST)));
  assert.match(api.log, /WARN overloaded.* lacking=pings visitor=127\.0\.2\.1/);
  assert.ok((await api.metric('motdkit_busy_total{lacking="pings"}')) >= 1);
});

test("when no ping was made, every route says 503", async (t) => {
  const server = await java(t, STATUS);
  const api = await filled(t, server.address);
  const impatient = ["/v1/status/_", "/v1/icon/_", "/v1/banner/_.png", "/v2/status/java/_", "/v2/widget/java/_"];
  const others = ["/2/n@_", "/3/n@_", "/bedrock/3/_", "/simple/n@_", "/icon/n@_", "/v2/status/bedrock/_"];
  const paths = [...impatient.map((path) => `${path}?timeout=0.5`), "/probe?target=_", ...others];
  const headers = { "x-prometheus-scrape-timeout-seconds": "0.5" };
  const replies = await Promise.all(paths.map((path) => ask(api, path.replace("_", server.address), HOSTILE, headers)));
  assert.deepEqual(
    replies.map((reply) => [reply.status, reply.headers["retry-after"]]),
    paths.map(() => [503, "1"]),
  );
  assert.equal(server.visits, 0);
});

test("stalled replies leave room for another's large one", async (t) => {
  const [api, server] = [await service(t, ["--allow-private", "--target-rate", "0"]), await stalling(t)];
  for (let id = 0; id < 150; id++) unread(t, api, `/v1/status/${id}@${server.address}`);
  await eventually(() => server.visits >= 150);
  await eventually(async () => {
    const replies = times(150, (id) => ask(api, `/v1/status/${id}@${server.address}?timeout=0.1`, HOSTILE));
    return (await Promise.all(replies)).some((reply) => reply.text.includes("too many large replies"));
  });
  assert.ok(await isOnline(ask(api, `/v1/status/${(await java(t, LARGE)).address}`, HONEST)));
});

test("unread replies leave room for another's", async (t) => {
  const [api, { address }] = [await service(t), await java(t, LARGE)];
  const path = `/v1/status/${address}`;
  await eventually(async () => {
    times(20, () => unread(t, api, ...times(10, () => path)));
    return (await ask(api, path, HOSTILE)).status === 503;
  });
  assert.ok(await isOnline(ask(api, path, HONEST)));
});

test("a server's turns go round its visitors", async (t) => {
  const [api, server] = [await service(t, ["--allow-private", "--target-rate", "2"]), await java(t, STATUS)];
  for (let id = 0; id < 100; id++) unread(t, api, `/v1/status/${id}@${server.address}`);
  await eventually(async () => (await api.metric("motdkit_cache_misses_total")) === 100);
  assert.ok(await isOnline(ask(api, `/v1/status/${server.address}`, HONEST)));
  assert.ok(server.visits < 25);
});

test("a flood of statuses pushes none of another's out of the cache", async (t) => {
  const api = await service(t, ["--allow-private", "--cache-megabytes", "1"]);
  const [kept, { address }] = [await java(t, STATUS), await java(t, LARGE)];
  await ask(api, `/v1/status/${kept.address}`, HONEST);
  for (let id = 0; id < 8; id++) await ask(api, `/v1/status/${id}@${address}`, HOSTILE);
  assert.equal((await ask(api, `/v1/status/${kept.address}`, HONEST)).headers["x-cache-hit"], "true");
});

test("a visitor who holds every connection loses one, and the probes have their own", async (t) => {
  const api = await service(t, ["--allow-private", "--max-connections", "3", "--admin", `${HOST}:0`]);
  const server = await held(t, STATUS);
  times(3, (id) => unread(t, api, `/v1/status/${id}@${server.address}`));
  await eventually(() => server.visits === 3);
  await once(unread(t, api).resume(), "close");
  assert.equal((await ask({ port: api.log.match(/admin=[\d.]+:(\d+)/)[1] }, "/health", HOSTILE)).status, 200);
  assert.equal((await ask(api, "/v1/status", HONEST)).status, 200);
});

test("unfinished requests share the room for buffers, and another visitor's may still come in pieces", async (t) => {
  const api = await service(t, ["--idle-timeout", "600"]);
  const begin = (localAddress) => {
    const socket = connect({ host: HOST, port: api.port, localAddress }).on("error", () => {});
    t.after(() => socket.destroy());
    socket.write("GET /health HTTP/1.1\r\n");
    return socket;
  };
  const slow = begin(HONEST);
  const hoarded = times(450, () => begin(HOSTILE).resume());
  await eventually(() => hoarded.filter((socket) => socket.destroyed).length >= 100);
  slow.write("\r\n");
  assert.match(String(await once(slow, "data")), /^HTTP\/1.1 200/);
});

test("a view is as large as an honest server's at most, and is made once", async (t) => {
  const api = await service(t);
  for (const status of [CODED_VERSION, CROWDED_SAMPLE]) {
    const { address } = await java(t, status);
    for (const route of ["/v2/status/java/_", "/3/_", "/2/_", "/v1/banner/_.svg", "/v1/icon/_", "/probe?target=_"]) {
      const [path, before] = [route.replace("_", address), await api.metric("motdkit_views_made_total")];
      for (const text of [await api.text(path), await api.text(path)]) assert.ok(text.length < 512 * 1024, path);
      assert.equal(await api.metric("motdkit_views_made_total"), before + 1, path);
    }
  }
});

test("under a short siege, every honest request gets the right answer", async (t) => {
  const small = ["--max-pings", "64", "--cache-megabytes", "8", "--max-connections", "400", "--timeout", "30"];
  // A debug build draws ten times slower, so the pictures are small.
  const plan = { seed: 1, rounds: 3, roundSeconds: 2, pace: 0.4, scale: 3, patience: 60 };
  const report = await besiege(t, { args: small, ...plan });
  assert.deepEqual(report.wrong, []);
  assert.ok(report.times.length > 50 && Object.keys(report.lacking).length > 0, JSON.stringify(report.lacking));
});
