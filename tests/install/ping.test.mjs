// The installed `motdkit/ping` meets every conformance case in each runtime, and then lets the process end.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { promisify } from "node:util";
import { CASES, prepare } from "../conformance/cases/index.mjs";
import { java, standIn } from "../conformance/stand-in.mjs";
import { env, install, RUNTIMES } from "./project.mjs";

/** Its node:dgram and node:dns pass on neither error. The manual says so. */
const HIDDEN_BY_DENO = ["a closed UDP port", "a name server that fails"];

const cwd = install("ping");

for (const [runtime, commandFor] of Object.entries(RUNTIMES)) {
  for (const script of ["import.mjs", "require.cjs"]) {
    test(`${runtime} pings through ${script}`, async (t) => {
      const calls = [];
      for (const [name, given] of CASES) {
        if (runtime !== "Deno" || !HIDDEN_BY_DENO.includes(name)) calls.push({ name, ...(await prepare(t, given)) });
      }
      const [live, silent] = [await standIn(t, { tcp: java({ description: "§6Hi" }) }), await standIn(t)];
      const [program, ...args] = commandFor(script, "--allow-net", "--allow-sys=networkInterfaces", "--allow-read=.");
      const input = JSON.stringify({ calls, live, silent });
      const { stdout, stderr } = await promisify(execFile)(program, [...args, input], { cwd, env, timeout: 200_000 });
      const { results, others } = JSON.parse(stdout);
      assert.deepEqual([others, stderr], [["TimeoutError", "TimeoutError", "Hi", "Hi"], ""]);
      const faults = calls.flatMap(({ name, check }, index) => {
        try {
          check(results[index]);
          return [];
        } catch (error) {
          return [`${name}: ${error.message}`];
        }
      });
      assert.deepEqual(faults, []);
    });
  }
}
