// Our own routes, each reply held against the OpenAPI document.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { bedrock, java, legacy, swelling, tcp } from "./stand-ins.mjs";
import { freePort, HOST, MOTDKIT, nameServer, output, STATUS, scratchFolder, service } from "./support.mjs";

/** The document lets later releases add fields. Today's must all be in it. */
const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);

async function documented(api) {
  const document = JSON.parse(await api.text("/openapi.json"), closed);
  const follow = (node) =>
    node.$ref
      ? node.$ref
          .split("/")
          .slice(1)
          .reduce((at, key) => at[key], document)
      : node;
  const ajv = new Ajv({ strict: false });
  const unseen = new Set(Object.keys(document.paths));
  async function get(route, address = "", search = "", headers = {}) {
    const response = await api.get(route.replace("{address}", encodeURIComponent(address)) + search, headers);
    const { parameters = [], responses } = document.paths[route].get;
    const known = parameters.map((parameter) => follow(parameter).name);
    for (const name of new URLSearchParams(search).keys()) assert.ok(known.includes(name), `${route} takes ${name}`);
    assert.ok(responses[response.status], `${route} may give ${response.status}`);
    const promised = follow(responses[response.status]);
    for (const [name, header] of Object.entries(promised.headers ?? {})) {
      assert.ok(!follow(header).required || response.headers.has(name), `${route} sends ${name}`);
    }
    const type = response.headers.get("content-type")?.split(";")[0];
    assert.ok(type ? promised.content[type] : !promised.content, `${route} may give ${type}`);
    const bytes = Buffer.from(await response.arrayBuffer());
    const body = type === "application/json" ? JSON.parse(bytes) : bytes;
    const schema = type === "application/json" && promised.content[type].schema;
    assert.ok(!schema || ajv.validate(follow(schema), body), `${route}: ${ajv.errorsText()}`);
    unseen.delete(route);
    return { status: response.status, headers: response.headers, body };
  }
  return { get, unseen };
}

const size = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];

test("every route answers as the document says", async (t) => {
  const api = await service(t);
  const { get, unseen } = await documented(api);
  const defaultIcon = Buffer.from(await (await api.get("/v2/icon")).arrayBuffer());
  const forgeData = {
    fmlNetworkVersion: 2,
    mods: [{ modId: "mod", modmarker: "1.0" }],
    channels: [{ res: "mod:main", version: "1", required: true }],
  };
  const flags = { enforcesSecureChat: true, previewsChat: false, preventsChatReports: true, isModded: true };
  const favicon = `data:image/png;base64,${defaultIcon.toString("base64")}`;
  const { address } = await java(t, { ...STATUS, ...flags, forgeData, favicon, contact: "owner@example.test" });
  const offline = `${HOST}:${await freePort()}`;
  const status = async (...args) => (await get("/v1/status/{address}", ...args)).body;

  assert.deepEqual((await get("/v1/status")).body, { service: "motdkit" });
  assert.equal((await status(address)).motd.plain, "Hello <you>\n&more");
  assert.equal((await status((await java(t, { ...STATUS, favicon: "no icon" })).address)).dropped.length, 1);
  assert.equal((await status((await bedrock(t, "One", "Two")).address, "?kind=bedrock")).level, "Two");
  assert.equal((await status((await legacy(t, [78, "1.6.4", "Old", 1, 9])).address, "?kind=legacy")).via, "legacy");
  assert.equal((await status(offline, "?timeout=30")).error.kind, "refused");
  assert.equal((await status("not an address")).error.kind, "address");
  assert.match(String(await status(address, "?kind=pocket")), /kind must be java, bedrock/);

  assert.deepEqual(size((await get("/v1/icon/{address}", offline)).body), [64, 64]);
  assert.equal((await get("/v1/icon/{address}", "not an address")).status, 400);
  assert.deepEqual(size((await get("/v1/banner/{address}.png", address)).body), [610, 72]);
  const small = await get("/v1/banner/{address}.png", offline, "?scale=1&width=100&background=clear");
  assert.deepEqual(size(small.body), [138, 36]);
  assert.match(String((await get("/v1/banner/{address}.png", address, "?scale=99")).body), /scale must be from 1 to 8/);
  assert.match(String((await get("/v1/banner/{address}.svg", address, "?name=Lobby")).body), /^<svg.*Lobby/s);

  assert.match(String((await get("/probe", "", `?target=${address}&kind=java`)).body), /^probe_success 1$/m);
  assert.equal((await get("/probe")).status, 400);
  for (const route of ["/metrics", "/health", "/bound", "/openapi.json"]) assert.equal((await get(route)).status, 200);
  assert.deepEqual([...unseen], []);
});

test("srv, other and a banner's protocol are as the document says", async (t) => {
  const { port } = await java(t, { ...STATUS, modpackData: { name: "Pack" } });
  const dns = await nameServer(
    t,
    `--host-record=node.test,${HOST}`,
    `--srv-host=_minecraft._tcp.a.test,node.test,${port}`,
  );
  const { get } = await documented(await service(t, ["--allow-private", ...dns]));
  const { srv, other } = (await get("/v1/status/{address}", "a.test")).body;
  assert.deepEqual([srv, other], [{ host: "node.test", port }, { modpackData: { name: "Pack" } }]);
  const banner = async (search) => String((await get("/v1/banner/{address}.svg", "a.test", search)).body);
  assert.equal(await banner("?protocol=767"), await banner(""));
  assert.notEqual(await banner("?protocol=47"), await banner(""));
  const pocket = await bedrock(t, "One", "A world");
  const { body } = await get("/v1/banner/{address}.svg", pocket.address, "?kind=bedrock");
  assert.match(String(body), /A world/);
  assert.match(await banner("?protocol=new"), /protocol must be a whole number/);
});

test("refusals are as the document says too", async (t) => {
  const { get } = await documented(await service(t, ["--rate", "1"]));
  const { address } = await java(t, STATUS);
  await eventually(async () => (await get("/v1/status/{address}", address)).status === 403);
  await eventually(async () => (await get("/v1/status/{address}", address)).status === 429);
});

test("the status is the command's", async (t) => {
  const [api, { address }] = [await service(t), await java(t, STATUS)];
  const ours = await api.json(`/v1/status/${address}`);
  const printed = JSON.parse((await output(MOTDKIT, ["status", address, "--json", "--timeout", "60"])).stdout);
  assert.deepEqual({ ...ours, latencyMs: 0 }, { ...printed, latencyMs: 0 });
});

test("a reply may be kept as long as the service keeps it, and is not sent twice", async (t) => {
  const [api, { address }] = [await service(t), await java(t, STATUS)];
  for (const path of [`/v1/status/${address}`, `/v1/banner/${address}.png`, `/v2/status/java/${address}`]) {
    const { headers } = await api.get(path);
    const [, seconds] = headers.get("cache-control").match(/^public, max-age=(\d+)$/);
    assert.ok(seconds > 400 && seconds <= 600);
    const again = await api.get(path, { "if-none-match": `"other", W/${headers.get("etag")}` });
    assert.deepEqual([again.status, again.headers.get("etag"), await again.text()], [304, headers.get("etag"), ""]);
    assert.equal(again.headers.get("x-cache-hit"), "true");
    assert.equal((await api.get(path, { "if-none-match": '"other"' })).status, 200);
  }
});

test("a status that has changed gets a new tag", async (t) => {
  const status = structuredClone(STATUS);
  const [api, server] = [await service(t, ["--allow-private", "--cache", "0.2"]), await java(t, status)];
  const first = await api.get(`/v1/status/${server.address}`);
  assert.equal(first.headers.get("x-cache-hit"), "false");
  status.players.online = 7;
  const later = await eventually(async () => {
    const response = await api.get(`/v1/status/${server.address}`, { "if-none-match": first.headers.get("etag") });
    return response.status === 200 && response.json();
  });
  assert.equal(later.players.online, 7);
});

test("any page may read a reply, unless origins are named", async (t) => {
  const origin = "https://list.example";
  const allowed = async (api, from) =>
    (await api.get("/v1/status", { origin: from })).headers.get("access-control-allow-origin");
  const open = await service(t);
  assert.equal(await allowed(open, origin), "*");
  const headers = { origin, "access-control-request-method": "GET", "access-control-request-headers": "if-none-match" };
  const preflight = await fetch(`${open.url}/v1/status/x.test`, { method: "OPTIONS", headers });
  assert.deepEqual([preflight.ok, preflight.headers.get("access-control-allow-headers")], [true, "*"]);
  assert.match((await open.get("/v1/status")).headers.get("access-control-expose-headers"), /etag.*retry-after/);

  const narrow = await service(t, [], { MOTDKIT_ALLOW_ORIGIN: `https://other.example,${origin}/` });
  assert.deepEqual([await allowed(narrow, origin), await allowed(narrow, "https://third.example")], [origin, null]);
  assert.match((await narrow.get("/v1/status")).headers.get("vary"), /origin/i);
});

test("a server's text stays text", async (t) => {
  const nasty = '"></svg><script>alert(1)</script>\r\nSet-Cookie: a=b\x1b[31m\x9b\u2028\\';
  const players = { online: 1, max: 1, sample: [{ name: nasty }] };
  const api = await service(t);
  const { address } = await java(t, { description: nasty, version: { name: nasty, protocol: 1 }, players });
  for (const route of ["/v1/status", "/v2/status/java", "/3"]) {
    const response = await api.get(`${route}/${address}`);
    assert.equal(response.headers.get("x-content-type-options"), "nosniff");
    const text = await response.text();
    assert.doesNotMatch(text, /[\p{Cc}\u2028]/u);
    let checked = 0;
    JSON.parse(text, (key, value) => {
      if (key.endsWith("html") && ++checked) assert.doesNotMatch(String(value), /<script|<\/svg/);
      return value;
    });
    assert.ok(checked > 0);
  }
  const svg = await api.get(`/v1/banner/${address}.svg?name=${encodeURIComponent(nasty)}`);
  assert.match(svg.headers.get("content-security-policy"), /default-src 'none'/);
  assert.doesNotMatch(await svg.text(), /<script/);
  assert.doesNotMatch((await api.text(`/v1/icon/${encodeURIComponent(nasty)}`)).trimEnd(), /\p{Cc}/u);
});

test("a huge reply is refused, and a swelling description costs only itself", async (t) => {
  const api = await service(t);
  const huge = await java(t, { description: "x".repeat(300_000) });
  assert.equal((await api.json(`/v1/status/${huge.address}`)).error.kind, "limit");
  for (const description of [swelling(18, 3), "§ka§cb".repeat(15_000)]) {
    const status = await api.json(`/v1/status/${(await java(t, { ...STATUS, description })).address}`);
    assert.deepEqual([status.players.online, status.motd.plain], [2, ""]);
    assert.match(status.dropped[0], /^description: /);
  }
  const garbage = await tcp(t, (socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"));
  assert.equal((await api.json(`/v1/status/${garbage.address}`)).online, false);
});

test("a description that is nested deeply is in the views too", async (t) => {
  let description = { text: "Deep" };
  for (let level = 0; level < 100; level++) description = { text: "", extra: [description] };
  const [api, { address }] = [await service(t), await java(t, { ...STATUS, description })];
  assert.equal((await api.json(`/v2/status/java/${address}?query=false`)).motd.clean, "Deep");
});

test("--site serves a folder beside the routes, and nothing above it", async (t) => {
  const folder = scratchFolder(t);
  const refused = spawnSync(MOTDKIT, ["api", "--listen", `${HOST}:0`, "--site", folder], { encoding: "utf8" });
  assert.deepEqual([refused.status, /no index.html/.test(refused.stderr)], [2, true]);
  writeFileSync(join(folder, "index.html"), "<p>Hi");
  const api = await service(t, ["--site", folder]);
  assert.equal(await api.text("/"), "<p>Hi");
  assert.deepEqual(await api.json("/v1/status"), { service: "motdkit" });
  assert.equal((await api.get(`/..%2f${folder.split("/").at(-1)}/index.html`)).status, 404);
});

test("each flag has a variable", () => {
  const help = execFileSync(MOTDKIT, ["api", "--help"], { encoding: "utf8" });
  const flags = [...help.matchAll(/^ {6}--([a-z-]+)/gm)].map(([, name]) => name);
  assert.ok(flags.length > 15);
  for (const flag of flags) assert.ok(help.includes(`MOTDKIT_${flag.toUpperCase().replaceAll("-", "_")}`), flag);
});
