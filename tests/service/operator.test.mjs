// What an operator sets: lists of targets, a listener for the probes, the log, and the site.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { held, java, tcp } from "./stand-ins.mjs";
import { ask, HOST, MOTDKIT, nameServer, output, STATUS, scratchFolder, service } from "./support.mjs";

async function codes(api, paths) {
  return Promise.all(paths.map(async (path) => (await ask(api, path)).status));
}

test("an allow list opens what it names and nothing else, and deny wins", async (t) => {
  const [named, ranged, other] = await Promise.all([7, 8, 9].map((n) => java(t, STATUS, { host: `127.${n}.0.1` })));
  const dns = await nameServer(
    t,
    "--address=/ours.test/127.7.0.1",
    "--host-record=theirs.test,127.7.0.1",
    "--host-record=ranged.test,127.8.0.1",
    `--srv-host=_minecraft._tcp.lobby.ours.test,theirs.test,${named.port}`,
    `--srv-host=_minecraft._tcp.sly.test,a.ours.test,${named.port}`,
    `--srv-host=_minecraft._tcp.alias.ours.test,bad.ours.test,${named.port}`,
  );
  const lists = { MOTDKIT_ALLOW_TARGET: "*.ours.test, 127.8.0.0/16", MOTDKIT_DENY_TARGET: "bad.ours.test" };
  const api = await service(t, dns, lists);
  const status = (address) => `/v1/status/${address}`;
  const refused = ["ours.test", "theirs.test", "bad.ours.test"].map((host) => `${host}:${named.port}`);
  refused.push("sly.test", "alias.ours.test", named.address, other.address, `a.ours.test@${other.address}`);
  assert.deepEqual(await codes(api, refused.map(status)), Array(8).fill(403));
  assert.equal((await api.json(`/3/${other.address}`)).online, false);
  assert.equal(named.visits + other.visits, 0);
  for (const address of [
    `A.ours.test.:${named.port}`,
    "lobby.ours.test",
    `ranged.test:${ranged.port}`,
    ranged.address,
  ]) {
    assert.equal((await api.json(status(address))).online, true, address);
  }

  const denying = await service(t, ["--allow-private", "--deny-target", "127.7.0.0/16", ...dns]);
  const addresses = [`theirs.test:${named.port}`, `[::ffff:127.7.0.1]:${named.port}`, other.address];
  assert.deepEqual(await codes(denying, addresses.map(status)), [403, 403, 200]);
  const byName = await service(t, ["--allow-target", "a.ours.test", ...dns]);
  assert.deepEqual(await codes(byName, [status("unknown.test")]), [403], "it is not even looked up");
  const args = ["api", "--listen", `${HOST}:0`, "--allow-target", "a.test:25565"];
  await assert.rejects(output(MOTDKIT, args), { code: 2, stderr: /with no port/ });
});

test("--admin moves the probes and the figures, and tells of a shutdown", async (t) => {
  const [api, server] = [await service(t, ["--allow-private", "--admin", `${HOST}:0`]), await held(t, STATUS)];
  const [admin, paths] = [
    { port: api.log.match(/admin=[\d.]+:(\d+)/)[1] },
    ["/health", "/bound", "/metrics", "/v1/status"],
  ];
  assert.deepEqual(await codes(admin, paths), [200, 200, 200, 404]);
  assert.deepEqual(await codes(api, paths), [404, 404, 404, 200]);
  const open = api.json(`/v1/status/${server.address}`);
  await eventually(() => server.visits === 1);
  api.child.kill("SIGTERM");
  await eventually(() => api.log.includes("shutting down"));
  assert.deepEqual(await codes(admin, paths), [200, 503, 200, 404]);
  server.release();
  assert.deepEqual([(await open).online, await api.exit], [true, [0, null]]);
});

test("at debug, each request and each ping is logged with its visitor and its target", async (t) => {
  const api = await service(t, ["--allow-private", "--log", "debug", "--trusted-proxy", HOST]);
  const { address } = await java(t, STATUS);
  await api.get(`/v1/status/${address}`, { "x-forwarded-for": "127.4.4.4" });
  await eventually(() => api.log.includes(`request visitor=127.4.4.4 path="/v1/status/${address}" status=200`));
  assert.ok(
    api.log.includes(`ping visitor=127.4.4.4 target=java://${address} peer=${address} outcome=Online`),
    api.log,
  );
});

test("--proxy-protocol starts each ping with a PROXY header", async (t) => {
  let first;
  const server = await tcp(t, (socket) =>
    socket.once("data", (bytes) => {
      first = bytes;
      socket.destroy();
    }),
  );
  await (await service(t, ["--allow-private", "--proxy-protocol"])).get(`/v1/status/${server.address}`);
  assert.equal(String(first.subarray(0, 12)), "\r\n\r\n\0\r\nQUIT\n");
});

test("--site keeps hidden files and links that lead out to itself, and has a rate", async (t) => {
  const outer = scratchFolder(t);
  const site = join(outer, "site");
  const files = ["index.html", "a b/index.html", ".well-known/security.txt", "..data/mounted.js"];
  for (const name of [...files, ".env", ".git/config", "a b/.key", ".well-known/.key", "../secret", "door/x"]) {
    mkdirSync(dirname(join(site, name)), { recursive: true });
    writeFileSync(join(site, name), name);
  }
  const links = { "in.html": "index.html", "mounted.js": "..data/mounted.js", out: "../secret", up: "..", env: ".env" };
  for (const [name, to] of Object.entries({ ...links, "door/index.html": "../../secret" }))
    symlinkSync(to, join(site, name));
  symlinkSync(site, join(outer, "current"));
  const api = await service(t, ["--site", join(outer, "current")]);
  const served = ["/", "/a%20b/", "/.well-known/security.txt", "/in.html", "/mounted.js"];
  assert.deepEqual(await codes(api, served), Array(5).fill(200));
  const hidden = ["/.env", "/%2eenv", "//.env", "/.git/config", "/a%20b%2f.key", "/.well-known/.key", "/env"];
  const outside = ["/out", "/up/secret", "/door/", "/../secret", "/.well-known/../.env", "/%ff", "/%00"];
  assert.deepEqual(await codes(api, [...hidden, ...outside]), Array(14).fill(404));
  assert.equal((await api.get("/")).headers.get("x-content-type-options"), "nosniff");
  const limited = await service(t, ["--site", site, "--rate", "1"]);
  assert.ok((await codes(limited, Array(100).fill("/"))).includes(429));
});
