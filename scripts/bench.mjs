// `npm run bench`: prints the rendering figures of docs/performance.md. Arguments pick parts by name.
import { cpus } from "node:os";
import { join } from "node:path";
import { corpusPath } from "./lib/corpus.mjs";
import { ensureNodeModules } from "./lib/install.mjs";
import { root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";

const workloads = { "the shipped workload": join(root, "benches", "workload.jsonl") };
const corpus = corpusPath("motds.jsonl");
if (corpus) workloads["real servers"] = corpus;
else console.log("Skipping real servers: MOTD_CORPUS is not set.");

run(process.execPath, ["scripts/build.mjs", "--package"]);
ensureNodeModules(join(root, "benches", "js"));
// Imported late, because they need the build and the peers.
const js = await import("../benches/js/measure.mjs");
const { timeRows } = await import("../benches/js/rows.mjs");
const native = await import("../benches/native/measure.mjs");

/**
 * @param {string} unit
 * @param {(path: string) => object[] | Promise<object[]>} measure
 */
function onEachWorkload(unit, measure) {
  return async () => {
    for (const [name, path] of Object.entries(workloads)) {
      console.log(`${unit}, on ${name}`);
      console.table(await measure(path));
    }
  };
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
await runSteps({
  rows: onEachWorkload("Milliseconds until 20 rows are drawn", timeRows),
  node: onEachWorkload("Nanoseconds a call", js.inNode),
  chromium: onEachWorkload("Nanoseconds a call", js.inChromium),
  size: () => console.table(js.sizes()),
  start: () => console.table(js.starts()),
  async worst() {
    const { rows, megabytes } = (await import("../benches/js/worst.mjs")).worstStatuses();
    console.table(rows);
    console.log(`No call held more than ${megabytes} MB.`);
  },
  native: onEachWorkload("Nanoseconds from a description to HTML", native.render),
  status: onEachWorkload("Nanoseconds from a reply's JSON to a typed status", native.status),
  scaling: () => console.table(native.scaling()),
});
