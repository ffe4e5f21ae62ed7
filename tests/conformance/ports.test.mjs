// The other suites rely on these ports, and would fail only now and then without them.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { test } from "node:test";
import { freePort } from "../../scripts/lib/ports.mjs";
import { HOST, nameServer } from "./stand-in.mjs";

/** Linux's, which is lower than those of macOS and Windows. */
const FIRST_EPHEMERAL_PORT = 32_768;

test("no closed port or name server's port is given twice, or by the system", async (t) => {
  const ports = [];
  for (let count = 0; count < 100; count++) ports.push(await freePort(), (await nameServer(t, {})).port);
  assert.equal(new Set(ports).size, ports.length);
  assert.ok(Math.max(...ports) < FIRST_EPHEMERAL_PORT);
});

test("a port that is taken on UDP alone is passed over", async (t) => {
  const next = (await freePort()) + 1;
  const socket = createSocket("udp4").bind(next, HOST);
  t.after(() => socket.close());
  // If the bind fails, something else has taken it, which serves as well.
  await once(socket, "listening").catch(() => {});
  assert.notEqual(await freePort(), next);
});
