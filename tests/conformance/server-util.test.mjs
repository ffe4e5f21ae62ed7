// `motdkit/server-util` beside the package that it replaces, on the same servers.
import assert from "node:assert/strict";
import dns from "node:dns";
import { test } from "node:test";
import motdUtil from "minecraft-motd-util";
import theirs from "minecraft-server-util";
import ours, * as named from "../../pkg/dist/node/server-util.js";
import * as scripts from "./stand-in.mjs";

const {
  answering,
  bytes,
  closedPort,
  HOST,
  http,
  httpOk,
  java,
  legacyKick,
  nameServer,
  queryServer,
  raknet,
  srv,
  standIn,
} = scripts;

// The package asks the system's name server for an SRV record even of an IP address, unless it is told not to.
const OPTIONS = { timeout: 60_000, enableSRV: false };
const ICON = `data:image/png;base64,${bytes(0x89, "PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0@\0\0\0@").toString("base64")}`;
const STATUS = { version: { name: "§cPaper 1.21", protocol: 773 }, players: { online: 1, max: 20 }, description: "Hi" };
const SAMPLE = [
  { name: "Player1", id: "00000000-0000-4000-8000-000000000001" },
  { name: "§6Vote for us", id: "" },
  { name: "§6Now", id: "0-0-0-0-0" },
];
const withSample = (sample) => ({ ...STATUS, players: { ...STATUS.players, sample } });

/** The codes of `raw` may differ while they draw the same, so the package's own parser reads both. */
function comparable({ motd, roundTripLatency, ...rest }) {
  const drawn = motdUtil
    .parse(motd.raw)
    .flatMap(({ text, ...style }) => [...text.replace(/\s/g, "")].map((character) => ({ character, ...style })));
  const types = [typeof motd.html, Number.isInteger(roundTripLatency)];
  return { ...rest, keys: Object.keys(motd).sort(), clean: motd.clean, drawn, types };
}

const SAME = {
  "a plain status": ["status", { tcp: java(STATUS) }],
  "a sample and an icon": ["status", { tcp: java({ ...withSample(SAMPLE), favicon: ICON }) }],
  "an empty sample": ["status", { tcp: java(withSample([])) }],
  "codes on two lines": ["status", { tcp: java({ ...STATUS, description: "§6§lGold §rplain\n§b§oAqua" }) }],
  components: [
    "status",
    {
      tcp: java({
        ...STATUS,
        description: { text: "A", color: "red", extra: [{ text: "B", color: "blue", bold: true }] },
      }),
    },
  ],
  "a server of 1.4": ["statusLegacy", { tcp: answering(legacyKick("§1\x0061\x001.5.2\0§aOld\x003\x0020")) }],
  "a server of Beta": ["statusLegacy", { tcp: answering(legacyKick("Older§3§20")) }],
  "a whole pong": ["statusBedrock", { udp: raknet("MCPE;§aOne;712;1.21.20;3;10;42;§bTwo;Creative;1;19132;19133;") }],
  "a pong with no ports": ["statusBedrock", { udp: raknet("MCEE;One;712;1.21.20;3;10;42;Two;Survival") }],
  "a basic Query": ["queryBasic", { udp: queryServer("§6Cafe", "latin1") }],
  "a full Query": ["queryFull", { udp: queryServer("§6Cafe", "latin1") }],
};

for (const [name, [call, script]] of Object.entries(SAME)) {
  test(`${call} gives the package's fields for ${name}`, async (t) => {
    const { port } = await standIn(t, script);
    const [found, expected] = await Promise.all([ours, theirs].map((util) => util[call](HOST, port, OPTIONS)));
    assert.deepEqual(comparable(found), comparable(expected));
  });
}

test("both follow an SRV record and name it, unless told not to", async (t) => {
  const { port } = await standIn(t, { tcp: java(STATUS) });
  const server = await nameServer(t, { "_minecraft._tcp.play.test SRV": [srv(0, port, HOST)] });
  dns.setServers([server.address]);
  const options = { timeout: 60_000, dns: server.address };
  const [found, expected] = await Promise.all(
    [ours, theirs].map((util) => util.status("play.test", undefined, options)),
  );
  assert.deepEqual(comparable(found), comparable(expected));
  assert.deepEqual(found.srvRecord, { host: HOST, port });
  await assert.rejects(ours.status("play.test", 25565, { ...options, enableSRV: false }), { code: "ENOTFOUND" });
});

test("both send the session that they are given", async (t) => {
  const sessions = new Set();
  const udp = (request) => sessions.add(request.readUInt32BE(3)) && queryServer()(request);
  const { port } = await standIn(t, { udp });
  for (const util of [ours, theirs]) await util.queryBasic(HOST, port, { ...OPTIONS, sessionID: -2 });
  assert.deepEqual([...sessions], [0x0f0f0f0e]);
});

test("both reject for an offline server, and throw at once for a bad argument", async (t) => {
  const [silent, closed] = [await standIn(t), await closedPort()];
  for (const util of [ours, theirs]) {
    await assert.rejects(util.status(HOST, closed.port, OPTIONS), { code: "ECONNREFUSED" });
    for (const call of ["status", "statusLegacy", "statusBedrock", "queryBasic", "queryFull"]) {
      const message = "Server is offline or unreachable";
      await assert.rejects(util[call](HOST, silent.port, { ...OPTIONS, timeout: 100 }), { message });
      const badOptions = [{ timeout: -1 }, { timeout: "5" }, { enableSRV: 1 }, 5].map((bad) => [
        HOST,
        silent.port,
        bad,
      ]);
      for (const args of [[], [" "], [HOST, "1"], [HOST, 65536], [HOST, 1.5], ...badOptions]) {
        assert.throws(() => util[call](...args), Error, `${call} ${JSON.stringify(args)}`);
      }
    }
  }
});

test("parseAddress agrees wherever the package is right", () => {
  const texts = [
    "Play.Example.com",
    "a.test:25566",
    "127.0.0.1:1",
    "a.test:0",
    "a.test:65536",
    "a.test:",
    ":1",
    "",
    "a:b",
  ];
  for (const args of texts.flatMap((text) => [[text], [text, 19132]])) {
    assert.deepEqual(ours.parseAddress(...args), theirs.parseAddress(...args), args[0]);
  }
});

test("where we differ on purpose", async (t) => {
  assert.deepEqual(ours.parseAddress("[::1]:7"), { host: "::1", port: 7 });
  assert.equal(ours.parseAddress("a b"), null);
  const ask = async (call, script) => ours[call](HOST, (await standIn(t, script)).port, OPTIONS);
  const bare = await ask("status", { tcp: answering(scripts.statusPacket({ description: "<b>", favicon: "x" })) });
  assert.deepEqual(
    [bare.version, bare.players, bare.favicon],
    [{ name: "", protocol: 0 }, { online: 0, max: 0, sample: null }, null],
  );
  assert.match(bare.motd.html, /&lt;b&gt;/);
  const nethernet = await ask("statusBedrock", { tcp: http(httpOk('{"name":"A","level":"B","gameType":1}')) });
  assert.deepEqual([nethernet.motd.clean, nethernet.gameModeID, nethernet.serverGUID], ["A\nB", 1, 0n]);
  await assert.rejects(ask("status", { tcp: java({ text: "Starting" }) }), { kind: "protocol", message: /Starting/ });
  const { port } = await standIn(t, { tcp: java(STATUS) });
  await assert.rejects(ours.status(HOST, port, { publicOnly: true }), { kind: "forbidden" });
});

test("each call is a named export too", () => {
  assert.deepEqual({ ...named }, { ...ours, default: ours });
});
