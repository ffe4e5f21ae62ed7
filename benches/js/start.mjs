// Prints the milliseconds from the loading of an entry to its first result: `node start.mjs ENTRY import|require [DIST]`.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NODE_ENTRIES } from "./entries.mjs";

const [entry, way, dist = fileURLToPath(new URL("../../pkg/dist", import.meta.url))] = process.argv.slice(2);
const { file, firstCall } = NODE_ENTRIES[entry];
const require = createRequire(import.meta.url);
const [script, url] = [resolve(dist, "cjs", file), pathToFileURL(resolve(dist, "node", file))];
const start = performance.now();
await firstCall(way === "require" ? require(script) : await import(url));
const elapsed = performance.now() - start;
console.log(elapsed);
