// The plug-ins in examples/plugins, with minecraft-protocol as the game.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import minecraft from "minecraft-protocol";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { freePort, HOST, javaServer } from "./harness.mjs";
import { connect, ping, play, textOf } from "./players.mjs";
import { logIn, sessionServer, verifying } from "./session-server.mjs";
import { pluginFlag, watchServe } from "./watched.mjs";

const example = (name) => join(root, "examples", "plugins", name);
const PATIENT = ["--plugin-timeout", "60"];

test("wake.py starts a server once, holds the joins until it is up, and remembers its status", async (t) => {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "motdkit-wake-")), await freePort()];
  t.after(() => rmSync(folder, { recursive: true }));
  const [starts, address] = [join(folder, "starts"), `${HOST}:${port}`];
  writeFileSync(starts, "");
  const start = [process.execPath, "-e", "fs.appendFileSync(process.argv[1], 'start')", starts];
  const wake = pluginFlag(ensureProgram("python3", "python3"), example("wake.py"), address, ...start);
  const front = await watchServe(t, ["--upstream", address, "--upstream-cache", "0", ...wake, ...PATIENT]);
  await front.logged(/a plug-in is ready/);

  const clients = ["A", "B"].map((name) => connect(t, front, name));
  await eventually(() => readFileSync(starts, "utf8"));
  assert.match((await ping(front)).description.text, /Asleep/);
  const server = minecraft.createServer({ host: HOST, port, "online-mode": false, version: "1.8.9", maxPlayers: 77 });
  try {
    await Promise.all(clients.map((client) => once(client, "playerJoin")));
    assert.deepEqual([(await ping(front)).players.online, readFileSync(starts, "utf8")], [2, "start"]);
  } finally {
    server.close();
  }
  await once(server, "close");
  const { description, players } = await ping(front);
  assert.deepEqual([description.text, players], ["Asleep. Join to wake it.", { online: 0, max: 77 }]);
});

test("greet.mjs sets the MOTD and greets a verified player", async (t) => {
  const mock = await sessionServer(t);
  const front = await verifying(t, mock.url, [
    ...pluginFlag(process.execPath, example("greet.mjs"), "a.test"),
    ...PATIENT,
  ]);
  await front.logged(/a plug-in is ready/);
  const shown = textOf(await logIn(front, mock));
  const { code } = JSON.parse(await eventually(() => front.printed[0]));
  assert.equal(shown, `Welcome, Player1! Your code is ${code}\nEnter it only on a.test`);
  assert.equal((await ping(front)).description, "§6Join to link your account\n§7Codes given so far: 1");
});

test("commands.mjs answers and rewrites commands, and the server sees all else", async (t) => {
  const { server, address } = await javaServer(t, { version: "1.8.9" });
  const commands = pluginFlag(process.execPath, example("commands.mjs"));
  const front = await watchServe(t, ["--upstream", address, ...commands, ...PATIENT]);
  await front.logged(/a plug-in is ready/);
  const [{ client, player }, heard] = [await play(t, front, server), []];
  player.on("chat", ({ message }) => heard.push(message));
  const replyTo = async (message) => {
    client.write("chat", { message });
    return JSON.parse((await once(client, "chat"))[0].message).text;
  };
  assert.match(await replyTo("/roll 20"), /^You rolled (1?\d|20) of 20$/);
  assert.equal(await replyTo("/roll  1"), "You rolled 1 of 1");
  assert.equal(await replyTo("/roll many"), "Usage: /roll SIDES");
  for (const message of [`/shout ${"é".repeat(70)} all`, "/rolls", "hello"]) client.write("chat", { message });
  await eventually(() => heard.length >= 3);
  assert.deepEqual(heard, [`${"É".repeat(70)} ALL!`, "/rolls", "hello"]);
});
