// Replicas that share a real Redis, and go on without it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { held, java } from "./stand-ins.mjs";
import { freePort, HOST, output, STATUS, scratchFolder, service, start } from "./support.mjs";

const PASSWORD = "not-for-the-log";

async function redisServer(t, port) {
  const where = ["--bind", HOST, "--port", `${port}`];
  const args = [...where, "--requirepass", PASSWORD, "--save", "", "--dir", scratchFolder(t)];
  const running = await start(t, ensureProgram("redis-server", "redis-server"), args, /Ready to accept/);
  const client = ["-h", HOST, "-p", `${port}`, "-a", PASSWORD];
  return Object.assign(running, {
    ask: async (...command) => (await output("redis-cli", [...client, ...command])).stdout.trim(),
  });
}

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
    const ask = async ({ address }, index) => {
      for (let round = 0; round < 20; round++) {
        if (index === 0 && round === 5) redis.child.kill(signal);
        assert.equal((await api.json(`/v1/status/${address}`)).online, true);
      }
    };
    await Promise.all(servers.map(ask));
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
