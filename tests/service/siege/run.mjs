// A seeded load run on loopback, in which hostile visitors mix their ways while honest ones go on asking. Linux only.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { ask, freePort, HOST, MOTDKIT, PASSWORD, redisServer, start } from "../support.mjs";
import { askHonestly, honestServers } from "./honest.mjs";

/**
 * The service has its default limits, but for `args`. Hostile banners have `scale`, and honest ones half of it.
 * @param {{ after: (end: () => void) => void }} t
 * @param {{ program?: string, args?: string[], seed: number, rounds: number, roundSeconds: number, pace: number, scale: number, patience?: number }} settings
 */
export async function besiege(t, { program = MOTDKIT, args = [], ...plan }) {
  const redisPort = await freePort();
  const redis = await redisServer(t, redisPort);
  const where = ["--listen", `${HOST}:0`, "--admin", `${HOST}:0`, "--dns", `${HOST}:${await freePort()}`];
  const reach = ["--allow-target", "127.0.0.0/8", "--redis", `redis://:${PASSWORD}@${HOST}:${redisPort}`];
  const api = await start(t, program, ["api", ...where, ...reach, ...args], /http=\S+:(\d+) admin=\S+:(\d+)\s/);
  const [, port, adminPort] = api.match.map(Number);
  const servers = await honestServers(t);

  const workerData = { ...plan, port, popular: servers[0].address };
  const hostile = new Worker(new URL("hostile.mjs", import.meta.url), { workerData });
  t.after(() => hostile.terminate());
  await once(hostile, "message");
  const [honest, [sent]] = await Promise.all([askHonestly({ port }, servers, plan), once(hostile, "message")]);

  const figures = (await ask({ port: adminPort }, "/metrics")).text;
  const labelled = (name) =>
    Object.fromEntries(
      [...figures.matchAll(new RegExp(`^${name}{\\w+="(\\w+)"} (\\d+)`, "gm"))].map(([, key, n]) => [key, +n]),
    );
  return {
    ...honest,
    hostile: sent,
    codes: labelled("motdkit_http_requests_total"),
    lacking: labelled("motdkit_busy_total"),
    peakBytes: 1024 * Number(readFileSync(`/proc/${api.child.pid}/status`, "utf8").match(/VmHWM:\s+(\d+)/)[1]),
    redisPeakBytes: Number((await redis.ask("info", "memory")).match(/used_memory_peak:(\d+)/)[1]),
  };
}
