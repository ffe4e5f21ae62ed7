// A slip of the program, or a shortage in its process, costs no server its status and opens no guard.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import dgram from "node:dgram";
import dns from "node:dns";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { query, status, statusMany } from "../../pkg/dist/node/ping.js";
import * as util from "../../pkg/dist/node/server-util.js";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { PATIENT } from "./drivers.mjs";
import { HOST, java, nameServer, srv, standIn } from "./stand-in.mjs";

const hi = java({ description: "Hi" });
const onLinux = { skip: process.platform !== "linux" && "it sets a limit on open files" };

test("a guard is read wherever a property can be, and is an error anywhere else", async (t) => {
  const server = await standIn(t, { tcp: hi });
  class Settings {
    #isOn = true;
    get publicOnly() {
      return this.#isOn;
    }
  }
  const readable = [
    new Settings(),
    new (class extends Settings {})(),
    Object.defineProperty({}, "publicOnly", { value: true }),
    new Proxy({}, { get: (_, name) => (name === "publicOnly" ? true : undefined) }),
  ];
  for (const options of readable) {
    assert.equal((await status(server.address, options)).error.kind, "forbidden");
    assert.equal((await statusMany([server.address], options).next()).value.error.kind, "forbidden");
    await assert.rejects(util.status(HOST, server.port, options), { kind: "forbidden" });
  }
  const guard = { publicOnly: true };
  const entries = Object.entries(guard);
  const unreadable = [
    Promise.resolve(guard),
    Object.create(Promise.resolve(guard)),
    new Map(entries),
    new Set(["publicOnly"]),
    new WeakRef(guard),
    new URLSearchParams(entries),
    new Headers(entries),
    entries,
    entries.values(),
    Object.create({ get: (name) => guard[name] }),
    Object(JSON.stringify(guard)),
    () => guard,
    { publicOnly: Promise.resolve(true) },
    { publicOnly: () => true },
  ];
  const calls = [
    (options) => status(server.address, options),
    (options) => query(server.address, options),
    (options) => statusMany([server.address], options),
    (options) => util.status(HOST, server.port, options),
    (options) => util.queryFull(HOST, server.port, options),
  ];
  for (const call of calls) {
    for (const [place, options] of unreadable.entries())
      assert.throws(() => call(options), { code: "option" }, `${place}`);
    const failing = Object.defineProperty({}, "publicOnly", { get: () => assert.fail("unset") });
    assert.throws(() => call(failing), /unset/);
  }
  assert.equal(server.connections, 0);
});

/** Calls `work` with every amount of stack left, from none until it has stopped failing. */
function atEveryDepth(work) {
  let [failures, successes] = [0, 0];
  const descend = () => {
    try {
      descend();
    } catch {}
    if (successes > 20) return;
    failures++;
    work();
    failures--;
    successes++;
  };
  descend();
  assert.ok(failures > 0);
}

test("after overflows of the stack, the calls under way and the next ones work", async (t) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const server = await standIn(t, { tcp: (peer) => released.then(() => hi(peer)) });
  const rows = statusMany([server.address, server.address], PATIENT);
  const underWay = [
    status(server.address, PATIENT),
    ...[rows.next(), rows.next()].map(async (row) => (await row).value),
  ];
  await eventually(() => server.connections === 3);
  for (let round = 0; round < 10; round++) {
    atEveryDepth(() => status("a b", { kind: "auto", dns: HOST }).catch(() => {}));
    atEveryDepth(() => util.parseAddress("bücher.test:1"));
    await new Promise(setImmediate);
  }
  release();
  for (const row of await Promise.all([...underWay, status(server.address, PATIENT)]))
    assert.equal(row.motd.plain, "Hi");
  await eventually(() => server.open() === 0);
});

test("an exception that unwinds through the wasm restarts the calls, but not for ever", async (t) => {
  const server = await standIn(t, { tcp: hi });
  const overflow = () => {
    throw new RangeError("Maximum call stack size exceeded");
  };
  const { mock } = t.mock.method(dgram.Socket.prototype, "send", overflow);
  const broken = await query(server.address, PATIENT);
  assert.deepEqual([broken.error.kind, mock.callCount()], ["busy", 8]);
  assert.match(broken.error.message, /Maximum call stack/);
  await assert.rejects(util.queryFull(HOST, server.port), { kind: "busy" });
  assert.equal((await status(server.address, PATIENT)).motd.plain, "Hi");
});

test("a datagram that cannot be sent is no timeout", async (t) => {
  const { address } = await standIn(t);
  const refusal = Object.assign(new Error("send EPERM"), { code: "EPERM" });
  t.mock.method(dgram.Socket.prototype, "send", (_, callback) => callback && process.nextTick(callback, refusal));
  assert.deepEqual((await query(address, PATIENT)).error, { kind: "io", message: `${address}: EPERM` });
});

test("dns.setServers() counts at once, as does that of dns.promises", async (t) => {
  for (const [module, motd] of [
    [dns.promises, "First"],
    [dns, "Second"],
    [dns, "Third"],
  ]) {
    const { port } = await standIn(t, { tcp: java({ description: motd }) });
    const zone = { "_minecraft._tcp.play.test SRV": [srv(0, port, "node.test")], "node.test A": [HOST] };
    module.setServers([(await nameServer(t, zone)).address]);
    assert.equal((await status("play.test", PATIENT)).motd.plain, motd);
    assert.deepEqual((await util.status("play.test")).srvRecord, { host: "node.test", port });
  }
});

test("server-util takes a port in the host", async (t) => {
  const { address, port } = await standIn(t, { tcp: hi });
  for (const args of [[address], [address, port], [address, 25565], [`http://${HOST}/`, port]]) {
    assert.equal((await util.status(...args)).motd.clean, "Hi");
  }
  assert.throws(() => util.status(address, 1), { code: "input", message: new RegExp(`the host has port ${port}`) });
  await assert.rejects(util.status(`${HOST}:x`), { kind: "address", message: /the port must be/ });
});

async function underLimit(scene, ...details) {
  const script = fileURLToPath(new URL("short-of-files.mjs", import.meta.url));
  const args = ["-c", 'ulimit -n 256 && exec "$@"', "sh", process.execPath, script, scene, JSON.stringify(details)];
  return JSON.parse((await promisify(execFile)("sh", args)).stdout);
}

test("four workers that share too few files lose no server", onLinux, async (t) => {
  const server = await standIn(t, { tcp: (peer) => setTimeout(hi, 100, peer) });
  const names = Array.from({ length: 100 }, (_, index) => `s${index}.test`);
  const { address } = await nameServer(t, Object.fromEntries(names.map((name) => [`${name} A`, [HOST]])));
  const addresses = names.flatMap((name) => [server.address, server.address, `${name}:${server.port}`]);
  assert.deepEqual(await underLimit("workers", addresses, { ...PATIENT, dns: address }), Array(1200).fill("Hi"));
});

test("with no file at all a call waits for one, or ends as busy", onLinux, async (t) => {
  const server = await standIn(t, { tcp: hi });
  const { address } = await nameServer(t, { "mc.test A": [HOST] });
  const addresses = [server.address, `mc.test:${server.port}`, `auto://${server.address}`];
  const outcomes = await underLimit("full", addresses, { ...PATIENT, dns: address });
  assert.deepEqual(outcomes, ["busy", "busy", "busy", "Hi", "Hi", "Hi"]);
});
