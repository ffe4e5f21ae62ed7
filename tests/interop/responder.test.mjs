// Our responder, against clients that others wrote.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import minecraft from "minecraft-protocol";
import { HOST, javaServer, mcstatus, serve } from "./harness.mjs";
import { during } from "./watched.mjs";

const FLAGS = ["--motd", "<#ffa510>Héllo", "--version-name", "Soon", "--online", "3", "--kick", "§cLater"];

function join(t, port, version) {
  return during(t, minecraft.createClient({ host: HOST, port, version, username: "Player1", auth: "offline" }));
}

test("minecraft-protocol reads the status, in the colours of its version", async (t) => {
  const { java } = await serve(t, ...FLAGS);
  for (const [version, protocol, color] of [
    ["1.8.8", 47, "gold"],
    ["1.21.1", 767, "#ffa510"],
  ]) {
    const { latency, ...status } = await minecraft.ping({ host: HOST, port: java, version, noPongTimeout: 60_000 });
    const players = { online: 3, max: 20 };
    assert.deepEqual(status, { description: { text: "Héllo", color }, version: { name: "Soon", protocol }, players });
    assert.ok(latency >= 0);
  }
});

test("mcstatus reads the Java, legacy and Bedrock status, and gets a pong", async (t) => {
  const { java, bedrock } = await serve(t, ...FLAGS, "--bedrock", `${HOST}:0`, "--bedrock-version", "Soon:1");
  for (const [call, port] of [
    ["java", java],
    ["legacy", java],
    ["bedrock", bedrock],
  ]) {
    assert.deepEqual(await mcstatus(call, `${HOST}:${port}`), [{ motd: "Héllo", version: "Soon", online: 3, max: 20 }]);
  }
  assert.ok((await mcstatus("ping", `${HOST}:${java}`))[0] > 0);
});

for (const version of ["1.8.8", "1.21.1"]) {
  test(`a ${version} client logs in through the pipe, and is refused once the upstream is down`, async (t) => {
    const { server, address } = await javaServer(t, { version });
    const { java } = await serve(t, ...FLAGS, "--upstream", address);
    const client = join(t, java, version);
    const [[player]] = await Promise.all([once(server, "playerJoin"), once(client, "playerJoin")]);
    assert.deepEqual([player.username, player.serverPort], ["Player1", java]);
    player.write("experience", { experienceBar: 0, level: 7, totalExperience: 0 });
    assert.equal((await once(client, "experience"))[0].level, 7);

    server.close();
    await once(client, "end");
    const [{ reason }] = await once(join(t, java, version), "disconnect");
    assert.deepEqual(JSON.parse(reason), { text: "Later", color: "red" });
  });
}
