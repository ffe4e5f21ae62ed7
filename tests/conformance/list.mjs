// `motdkit list - --json`, over Node's driver: list.mjs OPTIONS
import { once } from "node:events";
import { createInterface } from "node:readline";
import { statusMany } from "../../pkg/dist/node/ping.js";

for await (const row of statusMany(createInterface({ input: process.stdin }), JSON.parse(process.argv[2]))) {
  if (!process.stdout.write(`${JSON.stringify(row)}\n`)) await once(process.stdout, "drain");
}
