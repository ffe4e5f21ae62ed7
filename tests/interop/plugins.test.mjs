// `serve --plugin`, with plug-ins that keep to the protocol and ones that do not.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ask, HOST, javaServer } from "./harness.mjs";
import { connect, ping, play, refusal, textOf } from "./players.mjs";
import { logIn, sessionServer, verifying } from "./session-server.mjs";
import { pluginFlag, watchServe } from "./watched.mjs";

const SCRIPTED = fileURLToPath(new URL("scripted-plugin.mjs", import.meta.url));
const PATIENT = ["--plugin-timeout", "60"];
const CHAT = [{ to: "upstream", packetId: 1 }];

function plugin(events, answer, packets) {
  return pluginFlag(process.execPath, SCRIPTED, JSON.stringify({ version: 1, events, packets }), String(answer));
}

const count = (front, text) => front.log.filter((line) => line.includes(text)).length;
const ready = (front, times) => eventually(() => count(front, "a plug-in is ready") >= times);
const eventsOf = (front) => front.log.flatMap((line) => line.match(/(?<=event )\{.*\}/)?.map(JSON.parse) ?? []);

async function serveWith(t, ...flags) {
  const front = await watchServe(t, flags.flat());
  await ready(front, flags.filter(([flag]) => flag === "--plugin").length);
  return front;
}

test("pings of each edition pass through the plug-ins in order, and stay compatible", async (t) => {
  const first = plugin(["ping"], ({ status }) => ({ status: { ...status, description: "One", mark: 1 } }));
  const second = plugin(["ping"], ({ status, upstreamUp }) => ({
    status: { ...status, description: `${status.description} ${upstreamUp}` },
    pong: 0.3,
  }));
  const front = await serveWith(t, first, second, PATIENT, ["--bedrock", `${HOST}:0`]);
  const { description, version, mark, latency } = await ping(front);
  assert.deepEqual([description, version.protocol, mark, latency >= 290], ["One false", 47, 1, true]);
  const [, bedrock] = await front.logged(/bedrock=(\S+)/);
  assert.equal((await ask("status", `bedrock://${bedrock}`)).motd.plain, "One false");
  // Nobody asked for joins.
  assert.match(await refusal(t, front), /not open/);
  assert.deepEqual(new Set(eventsOf(front).map(({ event }) => event)), new Set(["ping"]));
});

test("a join is kicked, routed or held, answers come in any order, and its end is told", async (t) => {
  const { server, address } = await javaServer(t, { version: "1.8.9" });
  const judge = `({ name }) => ({ Banned: { kick: "<red>No" }, Routed: { upstream: "${address}" }, Held: null })[name ?? "Banned"]`;
  const front = await serveWith(t, plugin(["join", "leave"], judge), ["--plugin-join-timeout", "120"]);
  connect(t, front, "Held");
  await front.logged(/"name":"Held"/);
  assert.equal(await refusal(t, front, "Banned"), "No");
  const { client, player } = await play(t, front, server, "Routed");
  assert.equal(player.username, "Routed");
  const peer = `${HOST}:${client.socket.localPort}`;
  client.end();
  const its = () => eventsOf(front).filter((event) => event.peer === peer);
  await eventually(() => its().length === 2);
  const [{ id, connection, ...join }, leave] = its();
  const common = { peer, host: HOST, hostname: HOST, protocol: 47 };
  assert.deepEqual(join, { ...common, event: "join", name: "Routed", upstreamUp: false });
  assert.deepEqual(leave, { ...common, event: "leave", connection, id: leave.id });
  assert.equal(count(front, "a plug-in failed"), 0);
});

test("one that is slow, floods, writes nonsense or dies lets nobody in, and is started again", async (t) => {
  const { server, address } = await javaServer(t, { version: "1.8.9" });
  const misbehave = ({ name, id }) => {
    if (name === "Dies") process.exit(3);
    if (name === "Nonsense") console.log("hello");
    if (name === "Floods") for (let line = 0; line < 1000; line++) console.log(JSON.stringify({ id: id + 1 }));
    if (name === "Endless") process.stdout.write("x".repeat(13 << 20));
    return name === "Good" && {};
  };
  const faults = {
    Dies: /status: 3/,
    Nonsense: /nonsense.*hello/,
    Floods: /waits for no answer/,
    Endless: /a line of over/,
  };
  const front = await serveWith(t, plugin(["join"], misbehave), ["--upstream", address]);
  const { client, player } = await play(t, front, server, "Good");
  for (const [index, [name, cause]] of Object.entries(faults).entries()) {
    assert.match(await refusal(t, front, name), /cannot check your join/);
    await front.logged(new RegExp(`starts again in ${["250ms", "500ms", "1s", "2s"][index]}.*${cause.source}`));
    await ready(front, index + 2);
  }
  await play(t, front, server, "Good");
  client.write("chat", { message: "still here" });
  assert.equal((await once(player, "chat"))[0].message, "still here");

  const deadlines = ["--plugin-timeout", "0.2", "--plugin-join-timeout", "0.2", "--motd", "Ours"];
  const slow = await serveWith(
    t,
    plugin(["ping", "join"], () => {}),
    deadlines,
    ["--upstream", address],
  );
  assert.equal(textOf((await ping(slow)).description), "Ours");
  await slow.logged(/too slow.*ping/);
  assert.match(await refusal(t, slow), /cannot check your join/);
});

test("one that never names what it wants may be a list of bans", async (t) => {
  const front = await watchServe(t, [...plugin(["joins"], () => ({})), "--motd", "Ours"]);
  await front.logged(/unknown variant `joins`/);
  assert.match(await refusal(t, front), /cannot check your join/);
  assert.equal(textOf((await ping(front)).description), "Ours");
});

test("only the packets that were asked for leave the pipe, and none passes unjudged", async (t) => {
  const { server, address } = await javaServer(t, { version: "1.8.9" });
  const filter = ({ data }) => (atob(data).includes("crash") ? process.exit(1) : {});
  const front = await serveWith(t, plugin(["packet"], filter, CHAT), PATIENT, ["--upstream", address]);
  const [crasher, bystander] = [await play(t, front, server, "A"), await play(t, front, server, "B")];
  const long = { channel: "test", data: Buffer.alloc(30_000, "compressed") };
  bystander.client.write("custom_payload", long);
  assert.deepEqual((await once(bystander.player, "custom_payload"))[0], long);
  crasher.player.on("chat", () => assert.fail("it passed"));
  crasher.client.write("chat", { message: "crash" });
  await once(crasher.player, "end");
  bystander.client.write("chat", { message: "hello" });
  assert.equal((await once(bystander.player, "chat"))[0].message, "hello");
  await eventually(() => eventsOf(front).length >= 2);
  const seen = eventsOf(front).map(({ to, packetId, loggedIn, data }) => [to, packetId, loggedIn, atob(data)]);
  assert.deepEqual(
    seen,
    ["\x05crash", "\x05hello"].map((data) => ["upstream", 1, true, data]),
  );
});

test("an upstream's encryption is logged, since it hides the packets", async (t) => {
  const mock = await sessionServer(t);
  const encrypting = await verifying(t, mock.url);
  const front = await serveWith(
    t,
    plugin(["packet"], () => ({ drop: true }), CHAT),
    ["--upstream", `${HOST}:${encrypting.port}`],
  );
  assert.match(textOf(await logIn(front, mock)), /Your code is/);
  await front.logged(/encryption hides the packets/);
});

test("a verified player whom a plug-in fails gets no code", async (t) => {
  const mock = await sessionServer(t);
  const front = await verifying(
    t,
    mock.url,
    plugin(["verified"], () => process.exit(1)),
  );
  await ready(front, 1);
  assert.match(textOf(await logIn(front, mock)), /cannot check your join/);
  assert.deepEqual(front.printed, []);
});

test("none outlives the program, nor do its children", { skip: process.platform !== "linux" }, async (t) => {
  const stubborn = `trap '' TERM INT HUP; sleep 600 & echo "pids $$ $!" >&2; echo '{"version":1,"events":[]}'; wait`;
  const isGone = (pid) => {
    try {
      return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return true;
    }
  };
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    const front = await serveWith(t, pluginFlag("sh", "-c", stubborn));
    const [, ...pids] = await front.logged(/pids (\d+) (\d+)/);
    assert.ok(!pids.some(isGone));
    front.child.kill(signal);
    await eventually(() => pids.every(isGone));
  }
});
