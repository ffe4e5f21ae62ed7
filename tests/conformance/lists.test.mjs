// Long-lived clients of both drivers: what they hold, and for how long.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { DRIVERS, PATIENT } from "./drivers.mjs";
import { HOST, java, nameServer, standIn, statusPacket } from "./stand-in.mjs";

const HUGE = statusPacket('{"description":"Huge"}'.padEnd(2 ** 21 - 5));
const onLinux = { skip: process.platform !== "linux" && "it reads /proc" };

const peakMegabytes = (pid) => Number(readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s+(\d+)/)[1]) / 1000;

function tally(rows) {
  const counts = {};
  for (const outcome of rows.map((row) => row.error?.kind ?? row.motd.plain))
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

for (const [driver, { list }] of Object.entries(DRIVERS)) {
  describe(driver, () => {
    test("256 replies of 2 MB at once are all read, within bounded memory", onLinux, async (t) => {
      // Nobody gets the last byte until the crowd has gathered.
      const tcp = async (peer) => {
        await peer.statusRequest();
        peer.socket.write(HUGE.subarray(0, -1));
        await eventually(() => server.connections >= 256);
        peer.end(HUGE.subarray(-1));
      };
      const server = await standIn(t, { tcp });
      const running = list(t, PATIENT);
      assert.deepEqual(tally(await running.ask(...Array(256).fill(server.address))), { Huge: 256 });
      t.diagnostic(`${peakMegabytes(running.pid)} MB at most`);
      assert.ok(peakMegabytes(running.pid) < 280, `${peakMegabytes(running.pid)} MB`);
    });

    test("servers that take all the room and stall cost an honest one neither its row nor a try", async (t) => {
      const stall = async (peer) => (await peer.statusRequest()) && peer.socket.write(HUGE.subarray(0, 200_000));
      const hostile = await standIn(t, { tcp: stall });
      const answerLate = (json) => async (peer) => {
        // Those with no room have hung up by then.
        await eventually(() => hostile.connections >= 40 && hostile.open() <= 24);
        await java(json)(peer);
      };
      const modpack = await standIn(t, { tcp: answerLate('{"description":"Modpack"}'.padEnd(300_000)) });
      const ordinary = await standIn(t, { tcp: answerLate('{"description":"Icon"}'.padEnd(30_000)) });
      const addresses = [...Array(40).fill(hostile.address), modpack.address, ordinary.address];
      const rows = await list(t, { timeoutMs: 5000, tries: 1 }).ask(...addresses);
      assert.deepEqual(tally(rows), { timeout: 40, Modpack: 1, Icon: 1 });
      assert.deepEqual([rows[0].address, ordinary.connections, modpack.connections], [ordinary.address, 1, 2]);
    });

    test("more pings than the process has files for wait their turn", onLinux, async (t) => {
      const server = await standIn(t, { tcp: java({ description: "Hi" }) });
      const names = Array.from({ length: 50 }, (_, index) => `s${index}.test`);
      const dns = await nameServer(t, Object.fromEntries(names.map((name) => [`${name} A`, [HOST]])));
      const addresses = [...Array(500).fill(server.address), ...names.map((name) => `${name}:${server.port}`)];
      const running = list(t, { ...PATIENT, concurrency: 1000, dns: dns.address }, { openFiles: 100 });
      assert.deepEqual(tally(await running.ask(...addresses)), { Hi: 550 });
      assert.equal(await running.end(), 0);
    });
  });
}

test("a name that was missing is found within seconds, though its zone said a day", async (t) => {
  const server = await standIn(t, { tcp: java({}) });
  const forget = async ({ list }) => {
    const zone = {};
    const running = list(t, { ...PATIENT, dns: (await nameServer(t, zone)).address });
    const ask = async () => (await running.ask(`mc.test:${server.port}`))[0];
    assert.equal((await ask()).error.kind, "dns");
    zone["mc.test A"] = [HOST];
    await eventually(async () => (await ask()).online);
    zone["mc.test A"] = "failure";
    assert.ok((await ask()).online, "an answer is kept");
  };
  await Promise.all(Object.values(DRIVERS).map(forget));
});
