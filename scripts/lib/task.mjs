import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants, setPriority } from "node:os";
import { createInterface } from "node:readline";
import { ANNOUNCEMENT } from "./install.mjs";
import { root } from "./shell.mjs";

/**
 * Runs one of our scripts beside others. It prints what it installs, and one line when it is done.
 * When it fails, the error holds its whole log.
 * @param {string} label
 * @param {string} script
 * @param {string[]} args
 * @param {{ yieldsCpu?: boolean, isShown?: boolean }} options
 */
async function runTask(label, script, args, { yieldsCpu, isShown }) {
  const start = performance.now();
  const child = spawn(process.execPath, [`scripts/${script}`, ...args], {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (yieldsCpu && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  /** @type {string[]} */
  const log = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => {
      if (!isShown) log.push(line);
      if (isShown) console.log(line);
      else if (line.startsWith(ANNOUNCEMENT)) console.error(line);
    });
  }
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${log.join("\n")}\n\nmotdkit: FAILED to ${label}. Its whole log is above.`);
  console.error(`motdkit: ${label} ... done (${Math.round((performance.now() - start) / 1000)} s)`);
}

/** @type {(label: string, script: string, ...args: string[]) => Promise<void>} */
export const task = (label, script, ...args) => runTask(label, script, args, {});

/** @type {typeof task} One that takes only the CPU time that the others leave. */
export const sideTask = (label, script, ...args) => runTask(label, script, args, { yieldsCpu: true });

/** @type {typeof task} One that prints all of its log as it goes. */
export const shownTask = (label, script, ...args) => runTask(label, script, args, { isShown: true });

/**
 * Waits until no task runs, so that none is cut off or left behind. After a failure, prints it and exits.
 * @param {Promise<unknown>[]} tasks
 */
export async function finish(tasks) {
  const results = await Promise.allSettled(tasks);
  // Those that waited for a failed task have its very error.
  const errors = new Set(results.flatMap((result) => (result.status === "rejected" ? [result.reason] : [])));
  if (errors.size === 0) return;
  const report = [...errors].map(({ message }) => `${message}\n`).join("\n");
  await new Promise((resolve) => process.stderr.write(report, resolve));
  process.exit(1);
}
