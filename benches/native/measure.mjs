// Runs the divan benchmarks and mcstatus, and reads their figures into tables.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readJsonLines } from "../../scripts/lib/corpus.mjs";
import { ensureMcstatus } from "../../scripts/lib/install.mjs";
import { outputOf, root, run } from "../../scripts/lib/shell.mjs";
import { replyOf } from "../js/replies.mjs";

const cwd = join(root, "benches", "native");
const SCALE = {
  ns: 1,
  µs: 1e3,
  ms: 1e6,
  s: 1e9,
  B: 1,
  KB: 1e3,
  MB: 1e6,
  GB: 1e9,
  "item/s": 1,
  "Kitem/s": 1e3,
  "Mitem/s": 1e6,
};

/** @param {string} [cell] */
function quantity(cell = "") {
  const [number, unit] = cell.trim().split(/ +/).slice(-2);
  return Number(number) * SCALE[unit];
}

/**
 * The rows of divan's table, each with its label, and its fastest and mean values in the smallest unit.
 * @param {string} bench
 * @param {Record<string, string>} [env]
 */
function divanRows(bench, env) {
  const command = ["bench", "--quiet", "--locked", "--bench", bench];
  run("cargo", [...command, "--no-run"], { cwd });
  const output = outputOf("cargo", command, { cwd, env });
  if (!output) throw new Error(`The benchmark ${bench} failed.`);
  return output.split("\n").map((line) => {
    const cells = line.replace(/^[│ ]+/, "").split("│");
    return { label: cells[0].match(/─ (\w+)/)?.[1], fastest: quantity(cells[0]), mean: quantity(cells[3]) };
  });
}

/**
 * Runs the benchmark of this name, and mcstatus's.
 * @param {"render" | "status"} bench
 * @param {string} variable Where the benchmark looks for the path.
 * @param {string} path
 */
function besideMcstatus(bench, variable, path) {
  const rows = divanRows(bench, { [variable]: path });
  const mcstatus = JSON.parse(outputOf(ensureMcstatus(), [`mcstatus_${bench}.py`, path], { cwd }));
  const timed = Object.entries(mcstatus).map(([group, ns]) => ({ group, contender: "mcstatus", ns }));
  for (const [index, { label }] of rows.entries()) {
    const [, group, contender] = label?.match(/^(all|strings|replies)_(.+)/) ?? [];
    // The row below a benchmark's time holds its items a second.
    if (group) timed.push({ group, contender, ns: 1e9 / rows[index + 1].mean });
  }
  return timed
    .sort((a, b) => a.group.localeCompare(b.group) || a.ns - b.ns)
    .map((row) => ({ ...row, ns: Math.round(row.ns), "times mcstatus": Math.round(mcstatus[row.group] / row.ns) }));
}

/** @param {string} path */
export function render(path) {
  return besideMcstatus("render", "MOTD_WORKLOAD", path);
}

/** @param {string} path */
export function status(path) {
  const java = readJsonLines(path).filter((row) => row.edition === "java");
  const replies = join(cwd, "target", "replies.jsonl");
  mkdirSync(dirname(replies), { recursive: true });
  writeFileSync(replies, java.map((row, index) => `${JSON.stringify(replyOf(row.description, index))}\n`).join(""));
  return besideMcstatus("status", "MOTD_REPLIES", replies);
}

export function scaling() {
  const rows = divanRows("scaling");
  const results = {};
  let sizes;
  for (const [index, { label, fastest }] of rows.entries()) {
    // Below each size's time stand "max alloc:", a count, and the peak in bytes.
    if (/^\d+$/.test(label)) sizes.push({ ns: fastest, bytes: rows[index + 3].mean });
    else if (label) results[label] = sizes = [];
  }
  const rounded = (value) => Number(value.toFixed(1));
  return Object.entries(results).map(([step, [small, large]]) => ({
    step,
    "ms at 1 MB": rounded(large.ns / 1e6),
    "times that at 100 kB": rounded(large.ns / small.ns),
    "peak MB at 1 MB": rounded(large.bytes / 1e6),
    "times the peak at 100 kB": rounded(large.bytes / small.bytes),
  }));
}
