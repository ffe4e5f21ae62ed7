// Starts the service and the programs beside it, all on loopback.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { freePort } from "../../scripts/lib/ports.mjs";
import { root } from "../../scripts/lib/shell.mjs";

export { freePort };

export const HOST = "127.0.0.1";
export const MOTDKIT = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug", "motdkit");
export const STATUS = {
  description: { text: "Hello ", color: "#ff8800", extra: [{ text: "<you>\n&more", bold: true }] },
  version: { name: "§aPaper 1.21", protocol: 767 },
  players: { online: 2, max: 20, sample: [{ name: "Ada", id: "00000000-0000-0000-0000-000000000001" }] },
};

export const output = promisify(execFile);

/** Runs a program for the length of a test, once its log matches. */
export async function start(t, program, args, ready, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const running = { child, log: "", exit: once(child, "close") };
  t.after(() => child.kill("SIGKILL"));
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      running.log += text;
    });
  }
  running.match = await eventually(() => {
    assert.equal(child.exitCode, null, running.log);
    return running.log.match(ready);
  });
  return running;
}

/** `motdkit api`. The settings that a test does not care about come as variables, so that its flags win. */
export async function service(t, args = ["--allow-private"], env = {}) {
  const usual = {
    MOTDKIT_LISTEN: `${HOST}:0`,
    MOTDKIT_DNS: `${HOST}:${await freePort()}`,
    MOTDKIT_TIMEOUT: "60",
    MOTDKIT_TRIES: "1",
    MOTDKIT_CACHE: "600",
    MOTDKIT_RATE: "0",
    MOTDKIT_IDLE_TIMEOUT: "120",
    MOTDKIT_REDIS_TIMEOUT: "20",
  };
  const running = await start(t, MOTDKIT, ["api", ...args], /http=([\d.]+:(\d+))\s/, { ...usual, ...env });
  const [, address, port] = running.match;
  const url = `http://${address}`;
  const get = (path, headers = {}) => fetch(url + path, { headers });
  const json = async (path) => (await get(path)).json();
  const text = async (path) => (await get(path)).text();
  const metric = async (name) => Number((await text("/metrics")).match(new RegExp(`^${name} (.*)`, "m"))?.[1]);
  return Object.assign(running, { address, port: Number(port), url, get, json, text, metric });
}

/** A name server with only these records, as the flags that point the service at it. */
export async function nameServer(t, ...records) {
  const port = await freePort();
  const closed = ["--no-daemon", "--no-resolv", "--no-hosts", "--conf-file=/dev/null", "--local=/test/"];
  const where = ["--bind-interfaces", `--listen-address=${HOST}`, `--port=${port}`];
  await start(t, ensureProgram("dnsmasq", "dnsmasq-base"), [...closed, ...where, ...records], /started/);
  return ["--dns", `${HOST}:${port}`];
}

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "motdkit-service-"));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const PASSWORD = "not-for-the-log";

export async function redisServer(t, port) {
  const where = ["--bind", HOST, "--port", `${port}`];
  const args = [...where, "--requirepass", PASSWORD, "--save", "", "--dir", scratchFolder(t)];
  const running = await start(t, ensureProgram("redis-server", "redis-server"), args, /Ready to accept/);
  const client = ["-h", HOST, "-p", `${port}`, "-a", PASSWORD];
  return Object.assign(running, {
    ask: async (...command) => (await output("redis-cli", [...client, ...command])).stdout.trim(),
  });
}

/** One request on a connection of its own, as the visitor at the address `from`. */
export async function ask({ port }, path, from, headers = {}) {
  const [response] = await once(get({ host: HOST, port, path, headers, localAddress: from, agent: false }), "response");
  return { status: response.statusCode, headers: response.headers, text: String(await buffer(response)) };
}
