// The files of deploy/. Their commands and variables are run as they stand, with each address moved to loopback.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram, ensurePython } from "../../scripts/lib/install.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { java } from "./stand-ins.mjs";
import { ask, freePort, HOST, MOTDKIT, output, STATUS, scratchFolder, start } from "./support.mjs";

const read = (name) => readFileSync(join(root, "deploy", name), "utf8");
const variablesOf = (text, prefix) =>
  Object.fromEntries([...text.matchAll(new RegExp(`^${prefix}(\\w+)=(.*)`, "gm"))].map(([, ...pair]) => pair));
const DOCKERFILE = read("Dockerfile");
const INSTALLED = "/usr/local/bin/motdkit";

/** `at` gives the port that stands in for one of the file's. `elsewhere` has the same for other machines' addresses. */
async function launch(t, args, variables, elsewhere = {}) {
  const help = (await output(MOTDKIT, [args[0], "--help"])).stdout;
  const [at, closed] = [{}, `${HOST}:${await freePort()}`];
  const env = { MOTDKIT_DNS: closed, MOTDKIT_SERVE_DNS: closed, MOTDKIT_ALLOW_TARGET: HOST, MOTDKIT_TIMEOUT: "60" };
  for (const [name, value] of Object.entries(variables)) {
    if (name.startsWith("MOTDKIT_SERVE_") !== (args[0] === "serve")) continue;
    assert.match(help, new RegExp(`${name}\\b`));
    const [address, host, port] = value.match(/([\w.-]+):(\d+)$/);
    if (/^[\d.]+$/.test(host)) at[port] = { port: await freePort() };
    else assert.ok(elsewhere[address], address);
    env[name] = value.replace(address, elsewhere[address] ?? `${HOST}:${at[port].port}`);
  }
  return Object.assign(await start(t, MOTDKIT, args, /listening/, { ...env, MOTDKIT_REDIS_TIMEOUT: "20" }), { at });
}

async function stopsCleanly({ child, exit }) {
  child.kill("SIGTERM");
  assert.deepEqual(await exit, [0, null]);
}

async function motdAt({ port }) {
  return JSON.parse((await output(MOTDKIT, ["status", `${HOST}:${port}`, "--json", "--timeout", "60"])).stdout).motd
    .plain;
}

test("the image's two commands answer on the ports that it exposes", async (t) => {
  assert.deepEqual(JSON.parse(DOCKERFILE.match(/^ENTRYPOINT (.*)/m)[1]), [INSTALLED]);
  const [http, game] = DOCKERFILE.match(/^EXPOSE (.*)/m)[1].split(" ");
  const api = await launch(t, JSON.parse(DOCKERFILE.match(/^CMD (.*)/m)[1]), variablesOf(DOCKERFILE, "ENV "));
  assert.equal((await ask(api.at[http], "/health")).status, 200);
  const responder = await launch(t, ["serve"], variablesOf(DOCKERFILE, "ENV "));
  assert.ok(await motdAt(responder.at[game]));
  await Promise.all([api, responder].map(stopsCleanly));
});

for (const [command, probes] of [
  ["api", 8081],
  ["serve", 8082],
]) {
  const unit = read(`systemd/motdkit-${command}.service`);

  test(`the unit of ${command} starts it, and stops it cleanly`, async (t) => {
    const [program, ...args] = unit.match(/^ExecStart=(.*)/m)[1].split(" ");
    assert.deepEqual([program, args[0]], [INSTALLED, command]);
    const running = await launch(t, args, variablesOf(unit, "Environment="));
    assert.equal((await ask(running.at[probes], "/bound")).status, 200);
    await stopsCleanly(running);
  });

  const skip = spawnSync("systemd-analyze", ["--version"]).error && "systemd is not installed";
  test(`systemd has no complaint of the unit of ${command}`, { skip }, async (t) => {
    const file = join(scratchFolder(t), "motdkit.service");
    writeFileSync(file, unit.replace(INSTALLED, MOTDKIT));
    assert.doesNotMatch((await output("systemd-analyze", ["verify", file])).stderr, /motdkit/);
  });
}

test("the manifests fit Kubernetes's schemas, and their containers work together", async (t) => {
  const python = ensurePython("kubernetes_validate", "kubernetes-validate>=1.30,<2");
  const files = ["api", "serve"].map((name) => join(root, "deploy", "kubernetes", `${name}.yaml`));
  const script = fileURLToPath(new URL("read_manifests.py", import.meta.url));
  const objects = JSON.parse((await output(python, [script, ...files])).stdout);
  const find = (kind, name) => objects.find((object) => object.kind === kind && object.metadata.name === name).spec;
  const container = (name) => find("Deployment", name).template.spec.containers[0];
  const portOf = (name, port) => container(name).ports.find((entry) => entry.name === port).containerPort;

  const [redisPort, [redisProgram, ...redisArgs]] = [await freePort(), container("motdkit-redis").args];
  const moved = redisArgs.map((word) => (word === `${portOf("motdkit-redis", "redis")}` ? `${redisPort}` : word));
  const where = ["--bind", HOST, "--dir", scratchFolder(t)];
  await start(t, ensureProgram(redisProgram, "redis-server"), [...moved, ...where], /Ready to accept/);
  const server = await java(t, STATUS);
  const redisService = `motdkit-redis:${find("Service", "motdkit-redis").ports[0].port}`;
  const elsewhere = { [redisService]: `${HOST}:${redisPort}`, "minecraft:25565": server.address };

  /** Starts a deployment's pods, and gives the port of each to which its service leads. */
  async function replicas(name) {
    const [{ args, env, livenessProbe, readinessProbe }, deployment] = [container(name), find("Deployment", name)];
    const variables = { ...variablesOf(DOCKERFILE, "ENV "), ...Object.fromEntries(env.map((v) => [v.name, v.value])) };
    assert.deepEqual(find("Service", name).selector, deployment.template.metadata.labels);
    const pods = Array.from({ length: deployment.replicas }, async () => {
      const { at } = await launch(t, args, variables, elsewhere);
      for (const { httpGet } of [livenessProbe, readinessProbe]) {
        await eventually(async () => (await ask(at[portOf(name, httpGet.port)], httpGet.path)).text === "ok\n");
      }
      return at[portOf(name, find("Service", name).ports[0].targetPort)];
    });
    return Promise.all(pods);
  }

  const online = [];
  for (const pod of await replicas("motdkit-api")) {
    online.push(JSON.parse((await ask(pod, `/v1/status/${server.address}`)).text).online);
  }
  assert.deepEqual([online, server.visits], [[true, true], 1]);
  const motds = await Promise.all((await replicas("motdkit-serve")).map(motdAt));
  assert.deepEqual(motds, Array(2).fill("Hello <you>\n&more"));
});
