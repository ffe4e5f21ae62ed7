// Starts the command and the independent programs that it is tested with, all on loopback.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import minecraft from "minecraft-protocol";
import { ensureMcstatus } from "../../scripts/lib/install.mjs";
import { freePort } from "../../scripts/lib/ports.mjs";
import { root } from "../../scripts/lib/shell.mjs";

export { freePort };

export const HOST = "127.0.0.1";
export const MOTDKIT = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug", "motdkit");

async function jsonLines(program, args, input = "") {
  const running = promisify(execFile)(program, args, { maxBuffer: 1 << 28 });
  running.child.stdin.end(input);
  const { stdout } = await running.catch((error) => (error.stdout ? error : Promise.reject(error)));
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export async function ask(...args) {
  return (await jsonLines(MOTDKIT, [...args, "--json", "--timeout", "20"]))[0];
}

export function list(addresses, ...args) {
  return jsonLines(MOTDKIT, ["list", "-", "--json", "--timeout", "20", ...args], addresses.join("\n"));
}

/** What mcstatus reads from each address. */
export function mcstatus(call, ...addresses) {
  return jsonLines(ensureMcstatus(), [fileURLToPath(new URL("ask_mcstatus.py", import.meta.url)), call, ...addresses]);
}

/** Starts a program for the length of a test, and gives the first line of its log that matches. */
export async function startProgram(t, program, args, ready) {
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  t.after(() => child.kill("SIGKILL"));
  const log = [];
  return new Promise((resolve, reject) => {
    createInterface({ input: child.stderr }).on("line", (line) => (ready.test(line) ? resolve(line) : log.push(line)));
    child.on("error", reject).on("close", () => reject(new Error(`${program} ended: ${log.join("\n")}`)));
  });
}

/** `motdkit serve`, with its ports by name. */
export async function serve(t, ...args) {
  const patient = ["--handshake-timeout", "60", "--upstream-timeout", "20"];
  const line = await startProgram(t, MOTDKIT, ["serve", "--listen", `${HOST}:0`, ...patient, ...args], /listening/);
  return Object.fromEntries([...line.matchAll(/(\w+)=[\d.]+:(\d+)/g)].map(([, name, port]) => [name, Number(port)]));
}

/** Starts one of Node's servers for the length of a test, and gives its port. */
export async function listen(t, server) {
  await once(server.listen(0, HOST), "listening");
  t.after(() => server.close());
  return server.address().port;
}

export async function javaServer(t, options) {
  // It reads port 0 as its default port.
  const port = await freePort();
  const server = minecraft.createServer({ host: HOST, port, "online-mode": false, version: "1.21.1", ...options });
  await once(server, "listening");
  t.after(() => server.close());
  return { server, port, address: `${HOST}:${port}` };
}
