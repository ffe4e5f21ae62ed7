// The responder's PROXY headers, with HAProxy before it and behind it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import minecraft from "minecraft-protocol";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { DRIVERS, PATIENT } from "../conformance/drivers.mjs";
import { ask, freePort, HOST, javaServer, listen, mcstatus } from "./harness.mjs";
import { during, watchServe } from "./watched.mjs";

const HAPROXY = ensureProgram("haproxy", "haproxy");
/** A second loopback address tells the player from the proxies. Only Linux has one unasked. */
const PLAYER = process.platform === "linux" ? "127.0.0.7" : HOST;

/** Starts HAProxy in front of a port, and gives its own. */
async function haproxy(t, target, { bind = "", server = "" }) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "motdkit-haproxy-"))];
  const lines = [
    ...["global", "maxconn 64", "nbthread 1"],
    ...["listen test", "mode tcp", "timeout connect 60s", "timeout client 60s", "timeout server 60s"],
    ...[`bind ${HOST}:${port} ${bind}`, `server only ${HOST}:${target} ${server}`],
  ];
  writeFileSync(join(folder, "config"), `${lines.join("\n")}\n`);
  const child = spawn(HAPROXY, ["-db", "-q", "-f", join(folder, "config")], { stdio: "inherit" });
  t.after(() => child.kill("SIGKILL"));
  t.after(() => rmSync(folder, { recursive: true }));
  await eventually(() => {
    const probe = connect(port, HOST);
    return once(probe, "connect").then(
      () => probe.destroy(),
      () => false,
    );
  });
  return port;
}

/** Joins from the player's address. */
async function play(t, port) {
  const stream = connect({ host: HOST, port, localAddress: PLAYER });
  const options = { host: HOST, port, version: "1.8.8", username: "Player1", auth: "offline" };
  const client = during(t, minecraft.createClient({ ...options, connect: (client) => client.setSocket(stream) }));
  await once(stream, "connect");
  return { client, from: stream.localPort };
}

for (const server of ["send-proxy", "send-proxy-v2", "send-proxy-v2 proxy-v2-options crc32c"]) {
  test(`behind HAProxy with ${server}, the responder knows the player's address`, async (t) => {
    const responder = await watchServe(t, ["--accept-proxy-protocol", `${HOST}/32`, "--motd", "Hi"]);
    const port = await haproxy(t, responder.port, { server });
    assert.equal((await ask("status", `${HOST}:${port}`)).motd.plain, "Hi");
    const { client, from } = await play(t, port);
    await once(client, "disconnect");
    await responder.logged(`refusing a join peer=${PLAYER}:${from} `);
    assert.equal((await ask("status", `${HOST}:${responder.port}`)).online, false);
  });
}

test("mcstatus reads NetherNet's status through HAProxy, which passes no RakNet", async (t) => {
  const flags = ["--bedrock", `${HOST}:0`, "--bedrock-version", "Soon:1", "--motd", "§6Héllo", "--online", "3"];
  const responder = await watchServe(t, [...flags, "--accept-proxy-protocol", HOST]);
  const port = await haproxy(t, (await responder.logged(/bedrock=[\d.]+:(\d+)/))[1], { server: "send-proxy" });
  const expected = { motd: "Héllo", version: "Soon", online: 3, max: 20 };
  assert.deepEqual(await mcstatus("bedrock", `${HOST}:${port}`), [expected]);
});

test("an upstream that requires the header gives its status and takes joins", async (t) => {
  const real = await javaServer(t, { version: "1.8.8", motd: "Up" });
  const flags = ["--upstream", `${HOST}:${await haproxy(t, real.port, { bind: "accept-proxy" })}`];
  const [sending, silent] = [await watchServe(t, [...flags, "--send-proxy-protocol"]), await watchServe(t, flags)];
  assert.equal((await ask("status", `${HOST}:${sending.port}`)).motd.plain, "Up");
  assert.equal((await ask("status", `${HOST}:${silent.port}`)).motd.plain, "Back soon");
  await once((await play(t, sending.port)).client, "playerJoin");
});

test("the player's address lasts through HAProxy, the responder and HAProxy again", async (t) => {
  const lines = [];
  const note = (socket) => socket.on("error", () => {}).once("data", (data) => lines.push(`${data}`.split("\r\n")[0]));
  const back = await haproxy(t, await listen(t, createServer(note)), { bind: "accept-proxy", server: "send-proxy" });
  const flags = ["--accept-proxy-protocol", HOST, "--send-proxy-protocol", "--upstream", `${HOST}:${back}`];
  const front = await haproxy(t, (await watchServe(t, flags)).port, { server: "send-proxy-v2" });
  const { from } = await play(t, front);
  assert.equal(await eventually(() => lines[0]), `PROXY TCP4 ${PLAYER} ${HOST} ${from} ${front}`);
});

test("HAProxy takes the header of the command and of motdkit/ping, and lets neither in without one", async (t) => {
  const real = await javaServer(t, { motd: "Real" });
  const address = `${HOST}:${await haproxy(t, real.port, { bind: "accept-proxy" })}`;
  for (const driver of Object.values(DRIVERS)) {
    assert.equal((await driver.ask("status", address, { ...PATIENT, proxyProtocol: true })).motd.plain, "Real");
    assert.equal((await driver.ask("status", address, PATIENT)).error.kind, "closed");
  }
});
