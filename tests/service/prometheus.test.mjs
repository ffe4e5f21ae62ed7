// The gauges, read by promtool and by Prometheus itself.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { held, java } from "./stand-ins.mjs";
import { freePort, HOST, STATUS, scratchFolder, service, start } from "./support.mjs";

const NASTY_VERSION = '1.21"} 1\nprobe_success 9\\';
const nasty = { ...STATUS, version: { name: NASTY_VERSION, protocol: 1 } };

function complaints(input) {
  const { stdout, stderr } = spawnSync(ensureProgram("promtool", "prometheus"), ["check", "metrics"], { input });
  return `${stdout}${stderr}`.split("\n").filter(Boolean);
}

test("promtool accepts the metrics, and minds only the names that mc-monitor chose", async (t) => {
  const api = await service(t);
  assert.deepEqual(complaints(await api.text("/metrics")), []);
  const down = await api.text(`/probe?target=${HOST}:${await freePort()}`);
  assert.deepEqual(complaints(down), []);
  assert.deepEqual(down.match(/^minecraft\w+/gm), ["minecraft_status_healthy"]);
  assert.match(down, /server_version=""} 0$/m);

  const up = complaints(await api.text(`/probe?target=${(await java(t, nasty)).address}`));
  assert.deepEqual(
    up.map((line) => line.match(/^(\w+) .* should not have "_count" suffix$/)?.[1]),
    ["minecraft_status_players_max_count", "minecraft_status_players_online_count"],
  );
  assert.deepEqual(complaints(await api.text("/metrics")), []);
  assert.equal(await api.metric('motdkit_pings_total{result="online"}'), 1);
});

test("a server with room for nobody is down to mc-monitor, though the probe succeeds", async (t) => {
  const [api, { address }] = [await service(t), await java(t, { ...STATUS, players: { online: 0, max: 0 } })];
  const gauges = await api.text(`/probe?target=${address}`);
  assert.deepEqual(gauges.match(/^minecraft\w+/gm), ["minecraft_status_healthy"]);
  assert.match(gauges, /^probe_success 1$.*server_version=""} 0$/ms);
  assert.equal(await api.metric("motdkit_ping_duration_seconds_count"), 1);
  assert.equal(await api.metric('motdkit_http_request_duration_seconds_bucket{le="\\+Inf"}'), 2);
});

test("the scrape's timeout bounds a probe", async (t) => {
  const [api, { address }] = [await service(t), await held(t, STATUS)];
  const response = await api.get(`/probe?target=${address}`, { "x-prometheus-scrape-timeout-seconds": "0.1" });
  assert.match(await response.text(), /^probe_success 0$/m);
  assert.equal(await api.metric("motdkit_pings_in_flight"), 1);
});

test("Prometheus scrapes a server with the manual's configuration", async (t) => {
  const [api, server, folder] = [await service(t), await java(t, nasty), scratchFolder(t)];
  const manual = readFileSync(join(root, "docs", "service.md"), "utf8").match(/```yaml\n(.*?)```/s)[1];
  const jobs = manual.replace("play.example.com", server.address).replace("127.0.0.1:8080", api.address);
  assert.ok(jobs.includes(server.address) && jobs.includes(api.address));
  writeFileSync(join(folder, "config.yml"), `global: { scrape_interval: 1s }\n${jobs}`);
  const web = `${HOST}:${await freePort()}`;
  const args = [
    `--config.file=${folder}/config.yml`,
    `--storage.tsdb.path=${folder}/data`,
    `--web.listen-address=${web}`,
  ];
  await start(t, ensureProgram("prometheus", "prometheus"), args, /Server is ready/);
  const { metric, value } = await eventually(async () => {
    const response = await fetch(`http://${web}/api/v1/query?query=minecraft_status_players_online_count`);
    return response.ok && (await response.json()).data.result[0];
  });
  assert.deepEqual([metric.instance, metric.server_host, metric.server_port], [server.address, HOST, `${server.port}`]);
  assert.deepEqual([metric.server_edition, metric.server_version, value[1]], ["java", NASTY_VERSION, "2"]);
});
