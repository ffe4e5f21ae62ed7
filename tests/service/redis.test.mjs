// Replicas that share a real Redis, and go on without it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { held, java } from "./stand-ins.mjs";
import { ask, freePort, HOST, PASSWORD, redisServer, STATUS, service } from "./support.mjs";

async function setUp(t) {
  const port = await freePort();
  const redis = await redisServer(t, port);
  const url = `redis://:${PASSWORD}@${HOST}:${port}`;
  return { port, redis, replica: (...args) => service(t, ["--redis", url, ...args]) };
}

test("replicas share one ping and its status", async (t) => {
  const { redis, replica } = await setUp(t);
  const replicas = await Promise.all([1, 2, 3].map(() => replica("--allow-private")));
  const server = await held(t, STATUS);
  const path = `/v1/status/${server.address}`;
  const replies = replicas.slice(0, 2).map((api) => api.json(path));
  for (const api of replicas.slice(0, 2)) await eventually(async () => await api.metric("motdkit_pings_in_flight"));
  await eventually(() => server.visits > 0);
  server.release();
  const [first, second] = await Promise.all(replies);
  assert.equal(first.online, true);
  assert.deepEqual(second, first);
  const late = await replicas[2].get(path);
  assert.deepEqual([await late.json(), late.headers.get("x-cache-hit"), server.visits], [first, "true", 1]);

  const key = await redis.ask("keys", "*");
  assert.equal(key, `motdkit:1:private:java://${server.address}`);
  assert.match(await redis.ask("get", key), /^{"version":1,/);
  assert.ok((await redis.ask("ttl", key)) > 400);
  assert.equal((await (await replica()).get(path)).status, 403, "a public replica sees nothing of it");
});

test("what another version stored is pinged anew", async (t) => {
  const { redis, replica } = await setUp(t);
  const api = await replica("--allow-private");
  const facts = '"outcome":"online","retrievedAt":1,"expiresAt":2}\n{"address":"","online":true';
  for (const stored of ["garbage", `{"version":2,${facts}}`, `{"version":1,${facts}`]) {
    const server = await java(t, STATUS);
    await redis.ask("set", `motdkit:1:private:java://${server.address}`, stored, "ex", "600");
    assert.deepEqual([(await api.json(`/v1/status/${server.address}`)).players.online, server.visits], [2, 1]);
  }
});

test("a replica that dies during its ping holds the others up only for a while", async (t) => {
  const { replica } = await setUp(t);
  const [doomed, other] = [await replica("--allow-private"), await replica("--allow-private", "--timeout", "3")];
  const server = await held(t, STATUS);
  const lost = assert.rejects(doomed.get(`/v1/status/${server.address}`));
  await eventually(() => server.visits === 1);
  doomed.child.kill("SIGKILL");
  await lost;
  server.release();
  assert.equal((await other.json(`/v1/status/${server.address}`)).online, true);
});

for (const [name, signal] of [
  ["killed", "SIGKILL"],
  ["frozen", "SIGSTOP"],
]) {
  test(`Redis ${name} under load costs no request, is reported, and is used again`, async (t) => {
    const { port, redis, replica } = await setUp(t);
    const api = await replica("--allow-private", "--redis-timeout", "0.5", "--cache", "0", "--target-rate", "0");
    const servers = await Promise.all(Array.from({ length: 16 }, () => java(t, STATUS)));
    await eventually(async () => (await api.metric("motdkit_redis_up")) === 1);
    const keepAsking = async ({ address }, index) => {
      for (let round = 0; round < 20; round++) {
        if (index === 0 && round === 5) redis.child.kill(signal);
        assert.equal((await api.json(`/v1/status/${address}`)).online, true);
      }
    };
    await Promise.all(servers.map(keepAsking));
    assert.equal(await api.metric("motdkit_redis_up"), 0);
    assert.match(await api.text("/health"), /^ok.*Redis is down/);
    assert.match(api.log, /WARN Redis is down or slow; going on from memory/);

    if (signal === "SIGSTOP") redis.child.kill("SIGCONT");
    else await redisServer(t, port);
    await eventually(async () => (await api.metric("motdkit_redis_up")) === 1);
    assert.ok(!api.log.includes(PASSWORD));
  });
}

test("the service starts without its Redis", async (t) => {
  const api = await service(t, ["--allow-private"], { MOTDKIT_REDIS: `redis://${HOST}:${await freePort()}` });
  assert.equal((await api.json(`/v1/status/${(await java(t, STATUS)).address}`)).online, true);
  assert.equal(await api.metric("motdkit_redis_up"), 0);
});

test("/health never waits for a Redis that is frozen", async (t) => {
  const { redis, replica } = await setUp(t);
  const api = await replica("--redis-timeout", "3600");
  await eventually(async () => (await api.metric("motdkit_redis_up")) === 1);
  redis.child.kill("SIGSTOP");
  assert.equal((await api.get("/health")).status, 200);
});

test("a Redis that is full or read-only counts as down, until it takes writes again", async (t) => {
  const { redis, replica } = await setUp(t);
  const api = await replica("--allow-private");
  for (const [spoil, mend] of [
    ["config set maxmemory 1", "config set maxmemory 0"],
    [`replicaof ${HOST} ${await freePort()}`, "replicaof no one"],
  ]) {
    await redis.ask(...spoil.split(" "));
    await eventually(async () => (await api.text("/health")).includes("Redis is down"));
    assert.equal(await api.metric("motdkit_redis_up"), 0);
    assert.equal((await api.json(`/v1/status/${(await java(t, STATUS)).address}`)).online, true);
    await redis.ask(...mend.split(" "));
    await eventually(async () => (await api.text("/health")) === "ok\n");
  }
  assert.match(api.log, /OOM|maxmemory/);
});

test("a visitor stores no more than the replica's share, and gives way to another", async (t) => {
  const { redis, replica } = await setUp(t);
  const api = await replica("--allow-private", "--cache-megabytes", "1", "--target-rate", "0");
  const { address } = await java(t, { version: { name: "x".repeat(200_000), protocol: 1 } });
  const stored = async () => (await redis.ask("keys", "*")).match(/\w+(?=@)/g).sort();
  for (let id = 0; id < 10; id++) await ask(api, `/v1/status/n${id}@${address}`, "127.0.1.1");
  await eventually(async () => (await stored()).join() === "n0,n1,n2,n3,n4");
  await ask(api, `/v1/status/other@${address}`, "127.0.1.2");
  await eventually(async () => (await stored()).join() === "n0,n1,n2,n3,other");
});

test("replicas with other lists of targets share nothing", async (t) => {
  const [{ replica }, server] = [await setUp(t), await java(t, STATUS)];
  const code = async (...args) => (await (await replica(...args)).get(`/v1/status/${server.address}`)).status;
  assert.deepEqual([await code(), await code("--allow-target", HOST), await code()], [403, 200, 403]);
  assert.deepEqual([await code("--allow-target", `${HOST}/32`), server.visits], [200, 1]);
  assert.deepEqual([await code("--allow-private"), await code("--allow-private", "--deny-target", HOST)], [200, 403]);
});

test("a record of the first release is read whole, and ours has its form", async (t) => {
  const { redis, replica } = await setUp(t);
  const [api, server] = [await replica("--allow-private"), await java(t, STATUS)];
  const key = (id) => `motdkit:1:private:java://${id}@${server.address}`;
  const sample = readFileSync(new URL("samples/record-1.txt", import.meta.url), "utf8").trim();
  const [facts, object] = sample.split("\n").map((line) => JSON.parse(line));
  await redis.ask("set", key("old"), sample, "ex", "600");
  assert.deepEqual({ ...(await api.json(`/v1/status/old@${server.address}`)), address: "" }, object);
  const hosted = await api.json(`/v2/status/java/old@${server.address}?query=false`);
  assert.deepEqual([hosted.motd.clean, hosted.retrieved_at, server.visits], [object.motd.plain, facts.retrievedAt, 0]);

  await redis.ask("set", key("harm"), sample.replace('"raw":{', '"raw":{"__proto__":1,'), "ex", "600");
  assert.doesNotMatch(JSON.stringify((await api.json(`/v1/status/harm@${server.address}`)).motd), /__proto__/);
  assert.equal(server.visits, 0);

  await api.get(`/v1/status/new@${server.address}`);
  const ours = await eventually(async () => (await redis.ask("get", key("new"))).match(/(.*)\n({"address":"",.*)/));
  assert.deepEqual(Object.keys(JSON.parse(ours[1])), [...Object.keys(facts), "hasSafeKeys"]);
  assert.deepEqual({ ...JSON.parse(ours[2]), latencyMs: 0, peer: "" }, { ...object, latencyMs: 0, peer: "" });
});
