// What only `motdkit/ping` has: its options, its signal, its iterator, and the event loop.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { getEventListeners } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { MotdError, query, status, statusMany } from "../../pkg/dist/node/ping.js";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { PATIENT } from "./drivers.mjs";
import { java, standIn, statusPacket } from "./stand-in.mjs";

const live = (t) => standIn(t, { tcp: java({ description: "§6Hi" }) });

async function collect(rows) {
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
}

test("a bad option throws at once, and names itself", () => {
  const bad = {
    kind: ["Java", 1, null],
    timeoutMs: [0, -1, Number.NaN, "5", 5n],
    tries: [0, 1.5, 2 ** 32, Number.POSITIVE_INFINITY],
    protocol: [2 ** 31, "777"],
    handshakeHost: [1, "x".repeat(40_000)],
    publicOnly: ["true", 1, null],
    dns: ["dns.test", "127.0.0.1:0", ["127.0.0.1"]],
    proxyProtocol: [2],
    transport: ["udp"],
    legacyPing: [1.6],
    maxReplyBytes: [0],
    basic: [Symbol("x")],
    concurrency: [0, 1.5, "9", 1e6],
    signal: [{}, new AbortController(), true],
    timeout: [5000],
  };
  for (const [name, value] of Object.entries(bad).flatMap(([name, values]) => values.map((value) => [name, value]))) {
    const isRight = (error) =>
      error instanceof MotdError && error.code === "option" && error.message.includes(`"${name}"`);
    for (const call of [status, query]) assert.throws(() => call("a b", { [name]: value }), isRight, name);
    assert.throws(() => statusMany([], { [name]: value }), isRight, name);
  }
  assert.throws(() => status("a b", 25565), /a port goes in the address/);
  for (const addresses of ["a b", undefined, {}]) assert.throws(() => statusMany(addresses), { code: "input" });
});

test("extreme, absent and inherited options work", async (t) => {
  const { address } = await live(t);
  const options = { timeoutMs: Number.POSITIVE_INFINITY, tries: 2 ** 32 - 1, kind: undefined, signal: null };
  assert.ok((await status(address, options)).online);
  assert.equal((await status(address, Object.create({ publicOnly: true }))).error.kind, "forbidden");
  assert.equal((await status(address, { ...PATIENT, maxReplyBytes: 5 })).error.kind, "limit");
});

test("whatever stands in place of an address gives a result", async () => {
  const texts = ["", "\ud800", "x".repeat(10_000_000)];
  const rows = await collect(statusMany([...texts, null, undefined, 25565, { host: "a" }]));
  assert.deepEqual(
    rows.map((row) => [row.address, row.online, row.error.kind]),
    [...texts, "", "", "", ""].map((address) => [address, false, "address"]),
  );
  assert.match((await status(null)).error.message, /must be a string, not null/);
});

test("a signal closes the sockets of all its calls, and leaves no listener", async (t) => {
  const [silent, online] = [await standIn(t), await live(t)];
  const controller = new AbortController();
  const options = { ...PATIENT, signal: controller.signal };
  assert.ok((await status(online.address, options)).online);
  assert.equal(getEventListeners(controller.signal, "abort").length, 0);
  const calls = Array.from({ length: 20 }, () => status(silent.address, options));
  calls.push(query(silent.address, options), collect(statusMany([silent.address, silent.address], options)));
  await eventually(() => silent.open() === 22);
  assert.equal(getEventListeners(controller.signal, "abort").length, 1);
  const reason = new Error("enough");
  controller.abort(reason);
  calls.push(status(silent.address, options), collect(statusMany([silent.address], options)));
  for (const outcome of await Promise.allSettled(calls)) assert.equal(outcome.reason, reason);
  await eventually(() => silent.open() === 0);
  assert.equal(silent.connections, 22);
});

test("addresses are taken only as there is room, and leaving the loop closes the source and the sockets", async (t) => {
  const [silent, online] = [await standIn(t), await live(t)];
  const source = { taken: 0, isClosed: false };
  function* endless() {
    try {
      for (;;) yield source.taken++ === 0 ? silent.address : online.address;
    } finally {
      source.isClosed = true;
    }
  }
  let rows = 0;
  for await (const row of statusMany(endless(), { ...PATIENT, concurrency: 3 })) {
    assert.deepEqual([row.motd.plain, source.taken], ["Hi", ++rows + 3]);
    if (rows === 10) break;
  }
  await eventually(() => silent.connections === 1 && silent.open() === 0 && source.isClosed);
});

test("a slow source holds up no row, and one that fails costs no row", async (t) => {
  const { address } = await live(t);
  let resume;
  async function* source() {
    yield address;
    await new Promise((resolve) => {
      resume = resolve;
    });
    yield address;
    throw new Error("the database is gone");
  }
  const rows = statusMany(source(), PATIENT);
  assert.ok((await rows.next()).value.online);
  resume();
  assert.ok((await rows.next()).value.online);
  await assert.rejects(rows.next(), /the database is gone/);
});

test("a call within the loop does not wait for the room of the rows behind it", async (t) => {
  const packet = statusPacket("{}".padEnd(200_000));
  const server = await standIn(t, { tcp: async (peer) => (await peer.statusRequest()) && peer.end(packet) });
  for await (const _ of statusMany(Array(60).fill(server.address), PATIENT)) {
    await eventually(() => server.connections >= 60 && server.open() === 0);
    assert.ok((await status(server.address, PATIENT)).online);
    break;
  }
});

test("a program that holds the event loop past the timeout makes no server look offline", async (t) => {
  const { address } = await live(t);
  const call = status(address, { timeoutMs: 1500, tries: 1 });
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  assert.ok((await call).online);
});

test("the manual's examples run, and end by themselves", async (t) => {
  const { address, host, port } = await live(t);
  const examples = [...readFileSync(`${root}/docs/node.md`, "utf8").matchAll(/```js\n(.*?)```/gs)];
  assert.equal(examples.length, 3);
  for (const [, example] of examples) {
    const code = example
      .replace('"play.example.com", 25565', `"${host}", ${port}`)
      .replace(/\w+\.example\.com/g, address);
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], { cwd: root });
    assert.match(stdout, /Hi/);
  }
});
