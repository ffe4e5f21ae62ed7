// The one route that `npm start` has, which is for its own page alone.
import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { java } from "./stand-ins.mjs";
import { STATUS, start } from "./support.mjs";

async function site(t) {
  const { match } = await start(t, process.execPath, [join(root, "scripts", "serve.mjs")], /http:\S+:(\d+)\//, {
    PORT: "0",
  });
  async function ask(path, headers = {}) {
    const [response] = await once(get(match[0] + path, { headers }), "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { ask, port: match[1] };
}

test("its own page gets a live status", async (t) => {
  const [{ ask, port }, { address }] = [await site(t), await java(t, STATUS)];
  assert.equal((await ask("v1/status")).body, '{"service":"motdkit"}');
  const own = { host: `localhost:${port}`, "sec-fetch-site": "same-origin" };
  const { body, headers } = await ask(`v1/status/${encodeURIComponent(address)}?kind=java`, own);
  assert.equal(JSON.parse(body).motd.plain, "Hello <you>\n&more");
  assert.equal(headers["access-control-allow-origin"], undefined);
  for (const bad of ["not%20one", "%ff", `${address}?kind=pocket`])
    assert.equal((await ask(`v1/status/${bad}`)).status, 400);
});

test("no other page can have it ping", async (t) => {
  const [{ ask, port }, server] = [await site(t), await java(t, STATUS)];
  const strangers = [
    { host: `rebound.test:${port}` },
    { origin: "https://other.test" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ];
  for (const headers of strangers) assert.equal((await ask(`v1/status/${server.address}`, headers)).status, 403);
  assert.equal(server.visits, 0);
});
