// The routes of the hosted services, read by their own clients.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { statusBedrock, statusJava } from "node-mcstatus";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensurePython } from "../../scripts/lib/install.mjs";
import { bedrock, java, legacy, query, silent, tcp } from "./stand-ins.mjs";
import { freePort, HOST, MOTDKIT, nameServer, output, STATUS, scratchFolder, service } from "./support.mjs";

const ADA = STATUS.players.sample[0].id;
const sha1 = (text) => createHash("sha1").update(text).digest("hex");

/** A modded server with Query, behind the SRV record of play.test. */
async function setUp(t, ...args) {
  const server = await java(t, { ...STATUS, modinfo: { modList: [{ modid: "mod", version: "1.0" }] } });
  const fields = { hostname: "Hi", plugins: "Paper on 1.21: Maps 2.1; Homes", map: "world", hostport: server.port };
  await query(t, server.port, fields, ["Ada", "Bo"]);
  const records = [`--host-record=node.test,${HOST}`, `--srv-host=_minecraft._tcp.play.test,node.test,${server.port}`];
  return { server, api: await service(t, ["--allow-private", ...(await nameServer(t, ...records)), ...args]) };
}

test("node-mcstatus reads Java, through SRV and with Query", async (t) => {
  const { server, api } = await setUp(t);
  const baseURL = `${api.url}/v2`;
  const { retrieved_at, expires_at, motd, version, players, ...rest } = await eventually(async () => {
    const status = await statusJava("play.test", 25565, { baseURL });
    return status.software && status;
  });
  assert.deepEqual(rest, {
    online: true,
    host: "play.test",
    port: 25565,
    ip_address: HOST,
    eula_blocked: false,
    srv_record: { host: "node.test", port: server.port },
    icon: null,
    mods: [{ name: "mod", version: "1.0" }],
    plugins: [
      { name: "Maps", version: "2.1" },
      { name: "Homes", version: null },
    ],
    software: "Paper on 1.21",
  });
  assert.ok(Math.abs(retrieved_at - Date.now()) < 120_000 && expires_at - retrieved_at === 600_000);
  assert.deepEqual([motd.raw, motd.clean], ["§6Hello §l<you>\n&more", "Hello <you>\n&more"]);
  assert.match(motd.html, /#ff8800.*&lt;you&gt;/);
  assert.deepEqual([version.name_raw, version.name_clean, version.protocol], ["§aPaper 1.21", "Paper 1.21", 767]);
  const names = players.list.map((player) => [player.name_clean, player.uuid]);
  assert.deepEqual([players.online, players.max, ...names], [2, 20, ["Ada", ADA], ["Bo", ""]]);

  const bare = await api.json("/v2/status/java/play.test?query=False");
  assert.deepEqual([bare.software, bare.plugins, bare.players.list.length], [null, [], 1]);
  assert.equal(server.visits, 1);
});

test("node-mcstatus reads Bedrock, an old server and an offline one", async (t) => {
  const api = await service(t);
  const options = { baseURL: `${api.url}/v2` };
  const pocket = await statusBedrock(HOST, (await bedrock(t, "§6One", "Two")).port, options);
  assert.deepEqual([pocket.motd.raw, pocket.edition, pocket.players.online], ["§6One§r\nTwo", "MCPE", 3]);
  assert.deepEqual([pocket.server_id, pocket.gamemode, pocket.version.protocol], ["77", "Survival", 827]);

  const old = await statusJava(HOST, (await legacy(t, [78, "1.6.4", "§cOld", 1, 9])).port, options);
  assert.deepEqual(
    [old.motd.raw, old.version.name_clean, old.players],
    ["§cOld", "1.6.4", { online: 1, max: 9, list: [] }],
  );

  const offline = await statusJava(HOST, await freePort(), options);
  assert.deepEqual([offline.online, offline.srv_record, "motd" in offline], [false, null, false]);
  await assert.rejects(statusJava("not an address", 25565, options), { status: 400 });
});

test("pymcsrvstatus reads online, bare and offline servers", async (t) => {
  const { server, api } = await setUp(t);
  await eventually(async () => (await api.json("/3/play.test")).debug.query);
  const others = [(await java(t, { description: "" })).address, `${HOST}:${await freePort()}`, "nowhere.test"];
  const script = fileURLToPath(new URL("ask_mcsrvstat.py", import.meta.url));
  const python = ensurePython("pymcsrvstatus", "pymcsrvstatus>=2,<3");
  const { stdout } = await output(python, [script, api.url, "play.test", ...others]);
  const [online, ...rest] = JSON.parse(stdout);
  assert.deepEqual([online.ip, online.port, online.hostname], [HOST, server.port, "play.test"]);
  assert.deepEqual(online.motd.raw, ["§6Hello §l<you>", "§6§l&more"]);
  assert.deepEqual(online.motd.clean, ["Hello <you>", "&more"]);
  assert.match(online.motd.html[1], /^<span class="motd".*#ff8800.*&amp;more<\/span><\/span>$/);
  assert.deepEqual([online.protocol.version, online.map.clean, online.software], [767, "world", "Paper on 1.21"]);
  assert.deepEqual([online.debug.srv, online.debug.cachehit, online.debug.querymismatch], [true, true, false]);
  assert.deepEqual([online.plugins.length, online.mods], [2, [{ name: "mod", version: "1.0" }]]);
  assert.deepEqual(
    rest.map((status) => status.online),
    [true, false, false],
  );
  assert.doesNotMatch(await api.text(`/3/${others[0]}`), /null|\[\]/);
});

test("the other routes of both give a status code or a picture", async (t) => {
  const { api } = await setUp(t);
  const { address } = await bedrock(t, "One", "Two");
  const pocket = await api.json(`/bedrock/3/${address}`);
  assert.deepEqual([pocket.motd.clean, pocket.map.clean], [["One"], "Two"]);
  const paths = ["/simple/play.test", "/simple/nowhere.test", `/bedrock/simple/${address}`];
  assert.deepEqual(await Promise.all(paths.map(async (path) => (await api.get(path)).status)), [200, 404, 200]);
  for (const path of ["/icon/play.test", "/v2/icon/nowhere.test", "/v2/icon", "/v2/widget/java/play.test?dark=false"]) {
    const response = await api.get(path);
    assert.deepEqual([response.status, (await response.text()).slice(1, 4)], [200, "PNG"], path);
  }
});

test("the block list covers names, their parents and networks, however the file was saved", async (t) => {
  const file = join(scratchFolder(t), "blocked.txt");
  const lines = [sha1("*.bad.test"), "", `${sha1("127.5.*").toUpperCase()} a network`, sha1("one.test")];
  writeFileSync(file, Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"));
  const { api } = await setUp(t, "--block-list", file);
  const { address } = await java(t, STATUS, { host: "127.5.0.1" });
  const blocked = async (host) => (await api.json(`/v2/status/java/${host}?query=false`)).eula_blocked;
  const hosts = ["A.b.Bad.test", "one.test", address, "sub.one.test", "notbad.test", "play.test"];
  assert.deepEqual(await Promise.all(hosts.map(blocked)), [true, true, true, false, false, false]);

  writeFileSync(file, `${sha1("a")}\n<html>`);
  const args = ["api", "--listen", `${HOST}:0`, "--block-list", file];
  await assert.rejects(output(MOTDKIT, args), { code: 2, stderr: /line 2 is no SHA-1/ });
});

test("a version, its protocol and a mod's version are never null", async (t) => {
  const api = await service(t);
  const { address, port } = await java(t, { description: "", modinfo: { modList: [{ modid: "mod" }] } });
  const { version, mods } = await api.json(`/v2/status/java/${address}`);
  assert.deepEqual([version.name_clean, version.protocol, mods], ["", 0, [{ name: "mod", version: "" }]]);
  const script = fileURLToPath(new URL("ask_mcstatus.py", import.meta.url));
  const python = ensurePython("python_mcstatus", "python-mcstatus==0.0.2");
  assert.equal((await output(python, [script, `${api.url}/v2`, HOST, port])).stdout.trim(), "'' 0");
});

test("a server that answers only Query is online", async (t) => {
  const [api, server] = [await service(t), await tcp(t, (socket) => socket.destroy())];
  await query(t, server.port, { hostname: "Hi", version: "1.21", numplayers: 1, maxplayers: 9 }, ["Ada Lee"]);
  await eventually(async () => (await api.get(`/simple/${server.address}`)).ok);
  const { online, motd, version, players } = await api.json(`/v2/status/java/${server.address}`);
  assert.deepEqual([online, motd.clean, version.name_raw, version.protocol], [true, "Hi", "1.21", 0]);
  assert.deepEqual([players.max, players.list.length], [9, 1]);
  const other = await api.json(`/3/${server.address}`);
  assert.deepEqual([other.debug.ping, other.debug.query, other.players.list[0].name], [false, true, "Ada Lee"]);
  assert.equal((await api.json(`/v2/status/java/${server.address}?query=false`)).online, false);
});

test("timeout lengthens the wait, and is half a second at least", async (t) => {
  const api = await service(t, ["--allow-private", "--timeout", "0.1"]);
  const slow = await java(t, STATUS, { before: () => sleep(400) });
  assert.equal((await api.json(`/v2/status/java/${slow.address}?timeout=30`)).online, true);
  const [patient, start] = [await service(t), performance.now()];
  assert.equal((await patient.json(`/v2/status/java/${(await silent(t)).address}?timeout=0&query=0`)).online, false);
  assert.ok(performance.now() - start >= 500);
});

test("a silent server still has its address and its SRV record", async (t) => {
  const { port } = await silent(t);
  const records = [`--host-record=node.test,${HOST}`, `--srv-host=_minecraft._tcp.play.test,node.test,${port}`];
  const api = await service(t, ["--allow-private", ...(await nameServer(t, ...records))]);
  const status = await eventually(async () => {
    const status = await api.json("/v2/status/java/play.test?timeout=0.5");
    return status.ip_address && status;
  });
  assert.deepEqual([status.online, status.ip_address, status.srv_record], [false, HOST, { host: "node.test", port }]);
});

test("lines of text in the sample are mcsrvstat's info, and no players", async (t) => {
  const id = "00000000-0000-0000-0000-000000000000";
  const sample = [
    { name: "§6Join <us>", id: ADA },
    { name: "today", id },
  ];
  const [api, { address }] = [await service(t), await java(t, { players: { online: 1, max: 2, sample } })];
  for (const version of [2, 3]) {
    const { info, players } = await api.json(`/${version}/${address}`);
    assert.deepEqual(
      [info.raw[0], info.clean, players],
      ["§6Join <us>", ["Join <us>", "today"], { online: 1, max: 2 }],
    );
    assert.match(info.html[0], /&lt;us&gt;/);
  }
});

test("mcsrvstat's version 2 has the older shapes", async (t) => {
  const { api } = await setUp(t);
  await eventually(async () => (await api.json("/2/play.test")).debug.query);
  const { protocol, players, map, plugins, mods, debug, info } = await api.json("/2/play.test");
  assert.deepEqual([protocol, map, debug.apiversion, info], [767, "world", 2, undefined]);
  assert.deepEqual(players, { online: 2, max: 20, list: ["Ada", "Bo"], uuid: { Ada: ADA } });
  assert.deepEqual(plugins, { names: ["Maps", "Homes"], raw: ["Maps 2.1", "Homes"] });
  assert.deepEqual(mods, { names: ["mod"], raw: ["mod 1.0"] });
  const pocket = await api.json(`/bedrock/2/${(await bedrock(t, "One", "Two")).address}`);
  assert.deepEqual([pocket.motd.clean, pocket.map, pocket.protocol, pocket.mods], [["One"], "Two", 827, undefined]);
  const named = await java(t, { players: { sample: [{ name: "__proto__", id: ADA }] } });
  assert.equal((await api.json(`/2/${named.address}`)).players.uuid, undefined);
});
