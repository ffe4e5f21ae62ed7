// What visitors cannot make the service do.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { held, java } from "./stand-ins.mjs";
import { HOST, nameServer, STATUS, service } from "./support.mjs";

async function rawConnection(t, api) {
  const socket = connect(api.port, HOST).on("error", () => {});
  t.after(() => socket.destroy());
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "connect");
  return Object.assign(socket, { whenClosed: closed });
}

test("no route pings what is not public, or tells what a name stands for", async (t) => {
  const secret = "127.9.8.7";
  const server = await java(t, STATUS, { host: secret });
  const dns = await nameServer(
    t,
    `--host-record=inner.test,${secret}`,
    `--host-record=hidden-target.test,${secret}`,
    `--srv-host=_minecraft._tcp.service.test,hidden-target.test,${server.port}`,
    "--srv-host=_minecraft._tcp.lame.test,hidden-nowhere.test,1",
  );
  const api = await service(t, dns);
  const ours = ["/v1/status/_", "/v1/icon/_", "/v1/banner/_.png", "/v1/banner/_.svg", "/probe?target=_"];
  const hosted = ["/v2/status/java/_", "/v2/icon/_", "/v2/widget/java/_", "/3/_", "/simple/_", "/icon/_"];
  for (const address of [`inner.test:${server.port}`, "service.test", "lame.test"]) {
    for (const route of [...ours, ...hosted]) {
      const response = await api.get(route.replace("_", address));
      const everything = JSON.stringify([...response.headers]) + (await response.text());
      assert.ok(!everything.includes(secret) && !everything.includes("hidden"), `${route}: ${everything}`);
      assert.doesNotMatch(everything, /"online":true/);
      if (ours.includes(route) && address !== "lame.test") assert.equal(response.status, 403, route);
    }
  }
  for (const address of [server.address, `[::ffff:${secret}]:${server.port}`, `bedrock://${server.address}`]) {
    assert.equal((await api.json(`/v1/status/${encodeURIComponent(address)}`)).error.kind, "forbidden");
  }
  assert.equal(server.visits, 0);
  assert.equal((await (await service(t, [...dns, "--allow-private"])).json("/v1/status/service.test")).online, true);
});

test("all who ask at once share one ping, however they spell the address", async (t) => {
  const server = await held(t, STATUS);
  const records = [
    `--host-record=to.test,${HOST}`,
    `--srv-host=_minecraft._tcp.xn--bcher-kva.test,to.test,${server.port}`,
  ];
  const api = await service(t, ["--allow-private", ...(await nameServer(t, ...records))]);
  const spellings = [
    "bücher.test",
    "BÜCHER.test.",
    "xn--bcher-kva.test:25565",
    "java://bücher.test",
    " bücher.test：25565",
  ];
  const replies = spellings.map((address) => api.json(`/v1/status/${encodeURIComponent(address)}`));
  const others = ["/v1/icon/bücher.test", "/probe?target=bücher.test", "/simple/bücher.test"].map((path) =>
    api.get(path),
  );
  await eventually(async () => (await api.metric("motdkit_cache_misses_total")) === 8);
  server.release();
  const statuses = await Promise.all(replies);
  assert.deepEqual(
    statuses.map(({ address, online }) => [address, online]),
    spellings.map((address) => [address, true]),
  );
  assert.ok((await Promise.all(others)).every((response) => response.ok));
  assert.equal(server.visits, 1);
});

test("an impatient visitor cannot have a server kept as offline", async (t) => {
  const [api, server] = [await service(t), await held(t, STATUS)];
  const impatient = await api.get(`/v1/status/${server.address}?timeout=0.01`);
  assert.deepEqual(
    [(await impatient.json()).error.kind, impatient.headers.get("cache-control")],
    ["timeout", "no-store"],
  );
  server.release();
  assert.deepEqual([(await api.json(`/v1/status/${server.address}?timeout=1e18`)).online, server.visits], [true, 1]);
  assert.equal((await api.get(`/v1/status/${server.address}?timeout=-1`)).status, 400);
});

test("a visitor past its rate gets 429, and a forwarded address counts only from a trusted proxy", async (t) => {
  const burst = (api, forwarded) =>
    Promise.all(Array.from({ length: 100 }, (_, n) => api.get("/v1/status", { "x-forwarded-for": forwarded(n) })));
  const limited = (responses) => responses.find((response) => response.status === 429);
  const direct = await service(t, ["--rate", "1"]);
  const refusal = limited(await burst(direct, (n) => `127.1.0.${n}`));
  assert.deepEqual(
    ["retry-after", "access-control-allow-origin"].map((name) => refusal.headers.get(name)),
    ["1", "*"],
  );
  assert.equal((await direct.get("/health")).status, 200);

  const proxied = await service(t, ["--rate", "1", "--trusted-proxy", `${HOST},127.2.0.0/16`]);
  assert.ok(!limited(await burst(proxied, (n) => `127.1.0.${n}, 127.2.0.1`)));
  assert.ok(limited(await burst(proxied, (n) => `127.1.1.${n}, 127.3.0.1`)), "what the visitor wrote is not believed");
});

test("pings past the bound wait, and past the queue get 503, which is not kept", async (t) => {
  const api = await service(t, ["--allow-private", "--max-pings", "1"]);
  const servers = await Promise.all(Array.from({ length: 6 }, () => held(t, STATUS)));
  const [last, ...queued] = servers;
  const replies = queued.map(({ address }) => api.json(`/v1/status/${address}`));
  const visits = () => servers.reduce((sum, server) => sum + server.visits, 0);
  await eventually(async () => (await api.metric("motdkit_pings_in_flight")) === 5 && visits() > 0);
  const refused = await api.get(`/v1/status/${last.address}`);
  assert.deepEqual([refused.status, refused.headers.get("retry-after"), visits()], [503, "1", 1]);
  for (const server of servers) server.release();
  assert.ok((await Promise.all(replies)).every((status) => status.online));
  assert.equal((await api.json(`/v1/status/${last.address}`)).online, true);
});

test("one IP address gets its pings at a bounded pace, under any port", async (t) => {
  const api = await service(t, ["--allow-private", "--target-rate", "1"]);
  const servers = await Promise.all(Array.from({ length: 4 }, () => java(t, STATUS)));
  const start = performance.now();
  const statuses = await Promise.all(servers.map(({ address }) => api.json(`/v1/status/${address}`)));
  assert.ok(statuses.every((status) => status.online));
  assert.ok(performance.now() - start >= 2000, "two at once, and then one a second");
});

test("the cache stays within its bytes", async (t) => {
  const api = await service(t, ["--allow-private", "--cache-megabytes", "1"]);
  const status = { version: { name: "x".repeat(200_000), protocol: 1 } };
  const servers = await Promise.all(Array.from({ length: 12 }, () => java(t, status)));
  for (const { address } of servers) assert.equal((await api.json(`/v1/status/${address}`)).online, true);
  const bytes = await api.metric("motdkit_cache_bytes");
  assert.ok(bytes > 200_000 && bytes <= 1 << 20, `${bytes}`);
  assert.equal((await api.get(`/v1/status/${servers.at(-1).address}`)).headers.get("x-cache-hit"), "true");
});

test("silent, dripping, idle and unreading connections are closed", async (t) => {
  const api = await service(t, ["--allow-private", "--idle-timeout", "1"]);
  const { address } = await java(t, { version: { name: "x".repeat(200_000), protocol: 1 } });
  const [silent, dripping, idle, unreading] = await Promise.all([1, 2, 3, 4].map(() => rawConnection(t, api)));
  dripping.write("GET /health HTTP/1.1\r\n");
  idle.write("GET /health HTTP/1.1\r\n\r\n");
  const drip = setInterval(() => {
    dripping.write("X: y\r\n");
    unreading.write(`GET /v1/status/${address} HTTP/1.1\r\n\r\n`.repeat(20));
  }, 100);
  t.after(() => clearInterval(drip));
  await Promise.all([silent.resume(), dripping.resume(), idle.resume(), unreading].map((socket) => socket.whenClosed));
  assert.equal((await api.get("/health")).status, 200);
});

test("connections past an address's count are closed", async (t) => {
  const api = await service(t, ["--max-connections-per-address", "1"]);
  const first = await rawConnection(t, api);
  await (await rawConnection(t, api)).resume().whenClosed;
  first.write("GET /health HTTP/1.1\r\n\r\n");
  assert.match(String(await once(first, "data")), /^HTTP\/1.1 200/);
});

test("SIGTERM lets open requests finish, and takes no new one", async (t) => {
  const [api, server] = [await service(t), await held(t, STATUS)];
  const open = api.json(`/v1/status/${server.address}`);
  await eventually(() => server.visits === 1);
  api.child.kill("SIGTERM");
  await eventually(() => api.log.includes("shutting down"));
  const statuses = ["/bound", "/health", "/v1/status"].map(async (path) => (await api.get(path)).status);
  assert.deepEqual(await Promise.all(statuses), [503, 200, 503]);
  server.release();
  assert.equal((await open).online, true);
  assert.deepEqual(await api.exit, [0, null]);
});

test("the drain ends at its deadline", async (t) => {
  const [api, server] = [await service(t, ["--allow-private", "--drain-timeout", "0.1"]), await held(t, STATUS)];
  const cut = assert.rejects(api.get(`/v1/status/${server.address}`));
  await eventually(() => server.visits === 1);
  api.child.kill("SIGTERM");
  assert.deepEqual(await api.exit, [0, null]);
  await cut;
});
