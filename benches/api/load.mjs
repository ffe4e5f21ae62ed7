// Puts `motdkit api` under load with wrk, on loopback. Linux only. load.mjs MOTDKIT
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { speakJava, statusFrame, swelling } from "../../tests/service/stand-ins.mjs";
import { freePort, HOST, STATUS } from "../../tests/service/support.mjs";

const ROUNDS = 3;
const SERVERS = 10_000;
const CONNECTIONS = 500;
const LONGEST_RUN_SECONDS = 120;

const wrk = async (/** @type {string[]} */ ...args) =>
  (await promisify(execFile)(ensureProgram("wrk", "wrk"), ["--threads=1", ...args])).stdout;
const folder = mkdtempSync(join(tmpdir(), "motdkit-load-"));
/** @type {import("node:child_process").ChildProcess[]} */
const children = [];

/**
 * @param {string} program
 * @param {(address: string) => string[]} args
 */
async function startOnFreePort(program, args) {
  const address = `${HOST}:${await freePort()}`;
  const child = spawn(program, args(address), { stdio: "ignore" });
  children.push(child);
  for (let tries = 0; !(await fetch(`http://${address}/`).catch(() => undefined)); tries++) {
    if (tries === 100) throw new Error(`${program} did not start`);
    await sleep(50);
  }
  return { url: `http://${address}`, pid: child.pid };
}

/** All as shipped, but that wrk is one visitor, and its servers are private. */
function startService() {
  return startOnFreePort(process.argv[2], (address) => [
    "api",
    "--listen",
    address,
    "--allow-private",
    "--rate",
    "1000000",
  ]);
}

/**
 * @param {string} host
 * @param {(socket: import("node:net").Socket) => void} script
 */
async function standIn(host, script) {
  const server = createServer((socket) => script(socket.on("error", () => {}))).unref();
  await once(server.listen(0, host), "listening");
  return `${host}:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
}

const random = seededRandom(1);
const header = Buffer.from("89504e470d0a1a0a0000000d494844520000004000000040", "hex");
const icon = Buffer.concat([header, Buffer.from(Array.from({ length: 5200 }, () => random.below(256)))]);
const PLAIN = statusFrame(STATUS);
const WITH_ICON = statusFrame({ ...STATUS, favicon: `data:image/png;base64,${icon.toString("base64")}` });

async function besideNginx() {
  const service = await startService();
  chmodSync(folder, 0o755);
  const nginx = await startOnFreePort(ensureProgram("nginx", "nginx-light"), (address) => {
    const server = `server { listen ${address}; root ${folder}; default_type application/json; }`;
    const http = `access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; open_file_cache max=16; ${server}`;
    writeFileSync(
      join(folder, "nginx.conf"),
      `daemon off; worker_processes auto; pid nginx.pid; events {} http { ${http} }`,
    );
    return ["-p", folder, "-c", "nginx.conf", "-e", "stderr"];
  });
  const rows = [];
  for (const frame of [PLAIN, WITH_ICON]) {
    const ours = `${service.url}/v1/status/${await standIn(HOST, (socket) => speakJava(socket, frame))}`;
    const body = Buffer.from(await (await fetch(ours)).arrayBuffer());
    writeFileSync(join(folder, `${body.length}.json`), body);
    /** @type {number[][]} */
    const rates = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, url] of [ours, `${nginx.url}/${body.length}.json`].entries()) {
        const report = await wrk("--connections=64", "--duration=4s", url);
        if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
        rates[index].push(Number(report.match(/Requests\/sec:\s+(\d+)/)[1]));
      }
    }
    const [motdkit, peer] = rates.map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1]);
    rows.push({
      bytes: body.length,
      "motdkit, a second": motdkit,
      "nginx, a second": peer,
      ratio: +(motdkit / peer).toFixed(2),
    });
  }
  console.table(rows);
}

const sending = (/** @type {Buffer} */ frame) => (/** @type {import("node:net").Socket} */ socket) =>
  speakJava(socket, frame);
/** @type {((socket: import("node:net").Socket) => void)[]} Half are silent. */
const HOSTILE = [
  ...Array(5).fill((/** @type {import("node:net").Socket} */ socket) => socket.resume()),
  sending(statusFrame({ description: "x".repeat(2_000_000) })),
  sending(statusFrame({ description: "x".repeat(250_000) }).subarray(0, -1)),
  sending(statusFrame({ description: "§ka§cb".repeat(4000) })),
  sending(statusFrame({ description: swelling(18, 3), version: { name: "x".repeat(200_000) } })),
  (socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"),
];

async function manyServers() {
  const lines = [];
  for (let index = 0; index < SERVERS; index++) {
    const isHonest = index % 10 !== 0;
    const script = isHonest ? sending(index % 3 ? PLAIN : WITH_ICON) : HOSTILE[(index / 10) % HOSTILE.length];
    lines.push(`${await standIn(`127.1.${Math.floor(index / 250)}.${1 + (index % 250)}`, script)} ${isHonest}\n`);
  }
  writeFileSync(join(folder, "servers.txt"), lines.join(""));
  const { url, pid } = await startService();
  const script = fileURLToPath(new URL("each-once.lua", import.meta.url));
  const limits = [`--connections=${CONNECTIONS}`, `--duration=${LONGEST_RUN_SECONDS}s`, "--timeout=60s"];
  const start = performance.now();
  const report = await wrk(...limits, `--script=${script}`, url, "--", join(folder, "servers.txt"));
  const [, answered, honestOnline] = report.match(/answered (\d+), honest and online (\d+)/);
  const peak = readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s+(\d+)/)[1];
  const seconds = +((performance.now() - start) / 1000).toFixed(1);
  const lost = SERVERS * 0.9 - Number(honestOnline);
  console.table([
    { servers: SERVERS, answered: +answered, "honest lost": lost, seconds, "peak MB": Math.round(peak * 1.024e-3) },
  ]);
}

try {
  await besideNginx();
  await manyServers();
} finally {
  for (const child of children) child.kill();
  rmSync(folder, { recursive: true });
}
process.exit();
