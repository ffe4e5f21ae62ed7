// A program whose output a test reads.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { HOST } from "./harness.mjs";

export const BUILT = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug");

/** Ends a client with its test. The server is killed then too, which may reset the connection. */
export function during(t, client) {
  t.after(() => client.end());
  return client.on("error", () => {});
}

/** Starts a program for the length of a test, and waits until it says on which port it listens. */
export async function watch(t, program, args, env = {}) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], env: { ...process.env, ...env } });
  t.after(() => child.kill("SIGKILL"));
  const [printed, log] = [[], []];
  createInterface({ input: child.stdout }).on("line", (line) => printed.push(line));
  createInterface({ input: child.stderr }).on("line", (line) => log.push(line));
  const logged = (pattern) =>
    eventually(() => {
      if (child.exitCode !== null) throw new Error(`${program} ended: ${log.join("\n")}`);
      return log.join("\n").match(pattern);
    });
  const port = Number((await logged(/listening.*?[\d.]+:(\d+)/))[1]);
  return { child, port, printed, log, logged };
}

export function watchServe(t, args, env) {
  const usual = ["--listen", `${HOST}:0`, "--handshake-timeout", "60", "--upstream-timeout", "20", "--log", "debug"];
  return watch(t, join(BUILT, "motdkit"), ["serve", ...usual, ...args], env);
}

/** The flag for a plug-in of these words, each quoted as for a shell. */
export const pluginFlag = (...words) => [
  "--plugin",
  words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" "),
];
