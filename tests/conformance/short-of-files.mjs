// Pings under a low limit on open files, and prints each MOTD or kind of error: short-of-files.mjs SCENE [ADDRESSES, OPTIONS]
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { status } from "../../pkg/dist/node/ping.js";

const [scene, details] = process.argv.slice(2);
const [addresses, options] = JSON.parse(details);

async function pingAll(more) {
  const rows = await Promise.all(addresses.map((address) => status(address, { ...options, ...more })));
  return rows.map((row) => row.error?.kind ?? row.motd.plain);
}

const SCENES = {
  async workers() {
    const workers = Array.from({ length: 4 }, () => new Worker(new URL(import.meta.url), { argv: [scene, details] }));
    await Promise.all(workers.map((worker) => once(worker, "message")));
    for (const worker of workers) worker.postMessage("start");
    return (await Promise.all(workers.map((worker) => once(worker, "message")))).flat(2);
  },
  async full() {
    const files = [];
    try {
      for (;;) files.push(openSync("/dev/null", "r"));
    } catch {}
    const patient = pingAll();
    const impatient = await pingAll({ patienceMs: 300 });
    for (const file of files) closeSync(file);
    return [...impatient, ...(await patient)];
  },
};

if (isMainThread) {
  console.log(JSON.stringify(await SCENES[scene]()));
} else {
  // Loading needs files too, so no worker begins before all have loaded.
  parentPort.postMessage("loaded");
  await once(parentPort, "message");
  parentPort.postMessage(await pingAll());
}
