// The example of a packet hook, between minecraft-protocol's client and server.
import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import minecraft from "minecraft-protocol";
import { run } from "../../scripts/lib/shell.mjs";
import { HOST, javaServer } from "./harness.mjs";
import { BUILT, during, watch } from "./watched.mjs";

run("cargo", ["build", "--quiet", "--features", "cli", "--example", "chat_command"]);

async function play(t, version) {
  const { server, address } = await javaServer(t, { version });
  const { port } = await watch(t, join(BUILT, "examples", "chat_command"), [`${HOST}:0`, address]);
  const client = during(t, minecraft.createClient({ host: HOST, port, version, username: "Player1", auth: "offline" }));
  const [[player]] = await Promise.all([once(server, "playerJoin"), once(client, "playerJoin")]);
  assert.equal(client.compressionThreshold, 256);
  return { client, player };
}

test("/motd is answered in 1.8.9, and the server sees all but that", async (t) => {
  const { client, player } = await play(t, "1.8.9");
  const heard = once(player, "chat");
  client.write("chat", { message: "/motd" });
  const [{ message, position }] = await once(client, "chat");
  assert.deepEqual([JSON.parse(message).extra[0], position], [{ text: "Welcome! ", color: "gold" }, 1]);
  client.write("chat", { message: "/motd please" });
  assert.equal((await heard)[0].message, "/motd please");

  const long = { channel: "test", data: Buffer.alloc(30_000, "compressed") };
  client.write("custom_payload", long);
  player.write("custom_payload", long);
  const arrived = await Promise.all([once(player, "custom_payload"), once(client, "custom_payload")]);
  assert.deepEqual(
    arrived.map(([packet]) => packet),
    [long, long],
  );
});

test("another version passes through the hook, its configuration too", async (t) => {
  const { client, player } = await play(t, "1.21.1");
  player.write("experience", { experienceBar: 0, level: 7, totalExperience: 0 });
  assert.equal((await once(client, "experience"))[0].level, 7);
});
