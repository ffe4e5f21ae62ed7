// Both drivers of our client, against servers that others wrote, and beside mcstatus where there is none.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import raknet from "jsp-raknet";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { DRIVERS } from "../conformance/drivers.mjs";
import { freePort, HOST, javaServer, listen, mcstatus, startProgram } from "./harness.mjs";

const PATIENT = { timeoutMs: 20_000 };

function testBoth(name, body) {
  for (const [label, driver] of Object.entries(DRIVERS)) {
    const ask = (call, address, options) => driver.ask(call, address, { ...PATIENT, ...options });
    test(`${label}: ${name}`, (t) => body(t, ask, driver));
  }
}

testBoth("minecraft-protocol's status, pong and legacy answers are read", async (t, ask) => {
  const motdMsg = { text: "Héllo ", extra: [{ text: "world", color: "#123456" }] };
  const { address } = await javaServer(t, { motd: "§6Old", motdMsg, maxPlayers: 7 });
  const status = await ask("status", address, { kind: "auto" });
  assert.deepEqual([status.via, status.motd.raw, status.motd.plain], ["status", motdMsg, "Héllo world"]);
  assert.deepEqual(
    [status.version, status.players],
    [
      { name: "1.21.1", protocol: 767 },
      { online: 0, max: 7 },
    ],
  );
  assert.ok(status.latencyMs > 0);
  for (const [era, version] of [["beta"], ["1.4", status.version], ["1.6", status.version]]) {
    const legacy = await ask("status", address, { kind: "legacy", legacyPing: era });
    assert.deepEqual([legacy.motd?.raw, legacy.players, legacy.version], ["§6Old", status.players, version], era);
  }
});

testBoth("jsp-raknet's pong is read, asked for or found", async (t, ask) => {
  const text = "MCPE;§gHéllo;712;1.21.20;3;10;42;World;Creative;";
  const server = await new raknet.Server(HOST, await freePort(), { toString: () => text }).listen();
  t.after(() => server.close());
  for (const kind of ["bedrock", "auto"]) {
    const { via, motd, players, level } = await ask("status", `${HOST}:${server.port}`, { kind });
    assert.deepEqual([via, motd.plain, players, level], ["raknet", "Héllo", { online: 3, max: 10 }, "World"]);
  }
});

async function dnsmasq(t, ...records) {
  const port = await freePort();
  const alone = ["--no-daemon", "--conf-file=/dev/null", "--no-resolv", "--no-hosts", "--local=/#/"];
  const where = ["--bind-interfaces", `--listen-address=${HOST}`, `--port=${port}`];
  await startProgram(t, ensureProgram("dnsmasq", "dnsmasq-base"), [...alone, ...where, ...records], /started/);
  return `${HOST}:${port}`;
}

testBoth("dnsmasq's SRV, A and CNAME records lead to the server", async (t, ask) => {
  const beforePing = (response, client) => ({ ...response, description: client.serverHost });
  const { port, address } = await javaServer(t, { beforePing });
  const dns = await dnsmasq(
    t,
    `--srv-host=_minecraft._tcp.play.test,node.test,${port}`,
    `--srv-host=_minecraft._tcp.xn--bcher-kva.test,alias.test,${port}`,
    `--host-record=node.test,${HOST}`,
    "--cname=alias.test,node.test",
  );
  const hosts = {
    "play.test": "play.test",
    " Play.test.:25565 ": "play.test",
    "bücher.test": "xn--bcher-kva.test",
    [`alias.test:${port}`]: "alias.test",
    [`localhost:${port}`]: "localhost",
  };
  for (const [typed, inHandshake] of Object.entries(hosts)) {
    const { peer, motd } = await ask("status", typed, { dns });
    assert.deepEqual([peer, motd?.plain], [address, inHandshake], typed);
  }
  assert.equal((await ask("status", "missing.test", { dns })).error.kind, "dns");
  assert.equal((await ask("status", "play.test", { publicOnly: true, dns })).error.kind, "forbidden");
});

testBoth("a name with only an AAAA record works for every protocol", async (t, ask) => {
  const socket = createSocket("udp6");
  t.after(() => socket.close());
  if (!(await once(socket.bind(0, "::1"), "listening").catch(() => false))) return t.skip("no IPv6 loopback");
  socket.on("message", (request, sender) => socket.send(datagramFor(request), sender.port, sender.address));
  const { port } = await javaServer(t, { host: "::1" });
  const dns = await dnsmasq(t, "--host-record=six.test,::1");
  const udp = socket.address().port;
  const calls = [
    [port, "status"],
    [port, "status", { kind: "legacy" }],
    [udp, "status", { kind: "bedrock", transport: "raknet" }],
    [udp, "query"],
  ];
  for (const [at, call, options] of calls) {
    assert.equal((await ask(call, `six.test:${at}`, { ...options, dns })).peer, `[::1]:${at}`, JSON.stringify(options));
  }
});

testBoth("hundreds of names are resolved at once, and none is lost", async (t, _ask, { list }) => {
  const { port } = await javaServer(t, {});
  const dns = await dnsmasq(t, `--address=/many.test/${HOST}`);
  const rows = await list(t, { ...PATIENT, dns }).ask(
    ...Array.from({ length: 600 }, (_, index) => `s${index}.many.test:${port}`),
  );
  assert.deepEqual([rows.length, rows.filter((row) => !row.online)], [600, []]);
});

/** A Query server's reply, or an empty RakNet pong. */
function datagramFor(request) {
  if (request[0] === 1) return Buffer.concat([Buffer.of(0x1c), Buffer.alloc(16), request.subarray(9, 25)]);
  const pairs =
    "hostname,§6Café,gametype,SMP,game_id,MINECRAFT,version,1.21,plugins,Paper: A 1; B 2,map,world,numplayers,2,maxplayers,9,hostport,1,hostip,127.0.0.1";
  const stat = `splitnum,\x80,${pairs},,\x01player_,,Player1,Player2,,`.replaceAll(",", "\0");
  const isChallenged = request[2] === 0 && request.readInt32BE(7) === -77;
  return Buffer.concat([request.subarray(2, 7), Buffer.from(isChallenged ? stat : "-77\0", "latin1")]);
}

testBoth("we and mcstatus read the same from a Query stand-in", async (t, ask) => {
  const socket = createSocket("udp4", (request, sender) => socket.send(datagramFor(request), sender.port, HOST));
  await once(socket.bind(0, HOST), "listening");
  t.after(() => socket.close());
  const address = `${HOST}:${socket.address().port}`;
  const { motd, players, version, brand, plugins } = await ask("query", address);
  const ours = {
    motd: motd.plain,
    players: players.sample.map(({ name }) => name),
    version: version.name,
    brand,
    plugins,
  };
  assert.deepEqual([ours], await mcstatus("query", address));
  assert.equal(ours.motd, "Café");
});

testBoth("we and mcstatus read the same from a NetherNet stand-in", async (t, ask) => {
  const join = {
    name: "§gCafé",
    protocol: 975,
    version: "1.26.50",
    level: "W",
    players: 2,
    maxPlayers: 9,
    gameType: 1,
  };
  const server = createServer((request, response) => {
    response.writeHead(request.url === "/v1/join" ? 200 : 404).end(JSON.stringify(join));
  });
  const address = `${HOST}:${await listen(t, server)}`;
  const { via, motd, version, players } = await ask("status", address, { kind: "bedrock" });
  assert.deepEqual([{ motd: motd.plain, version: version.name, ...players }], await mcstatus("bedrock", address));
  assert.deepEqual([via, motd.plain], ["nethernet", "Café"]);
});
