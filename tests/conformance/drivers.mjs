// The two drivers behind one face: tokio's, through the command, and Node's. Options are those of `motdkit/ping`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { query, status } from "../../pkg/dist/node/ping.js";
import { root } from "../../scripts/lib/shell.mjs";

const MOTDKIT = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug", "motdkit");
const NODE_LIST = fileURLToPath(new URL("list.mjs", import.meta.url));

function flagsOf(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === "kind") return value === "java" ? [] : [`--${value}`];
    if (name === "timeoutMs") return [`--timeout=${value / 1000}`];
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return [value === true ? flag : `${flag}=${value}`];
  });
}

/** A process that answers each address sent to it with a row. */
function start(command, { openFiles } = {}) {
  const [program, ...args] = openFiles
    ? ["sh", "-c", `ulimit -n ${openFiles} && exec "$@"`, "sh", ...command]
    : command;
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const closed = once(child, "close");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value);
  return {
    pid: child.pid,
    next,
    async ask(...addresses) {
      child.stdin.write(`${addresses.join("\n")}\n`);
      const rows = [];
      while (rows.length < addresses.length) rows.push(await next());
      return rows;
    },
    /** Its exit status, once it has ended by itself. */
    async end() {
      child.stdin.end();
      return (await closed)[0];
    },
    kill: () => child.kill("SIGKILL"),
  };
}

function lister(commandFor) {
  return (t, options, limits) => {
    const list = start(commandFor(options), limits);
    t.after(list.kill);
    return list;
  };
}

export const DRIVERS = {
  tokio: {
    ask: (call, address, options) => start([MOTDKIT, call, "--json", ...flagsOf(options), "--", address]).next(),
    list: lister((options) => [MOTDKIT, "list", "-", "--json", ...flagsOf(options)]),
  },
  Node: {
    ask: (call, address, options) => ({ status, query })[call](address, options),
    list: lister((options) => [process.execPath, NODE_LIST, JSON.stringify(options)]),
  },
};

/** Longer than any pause of a loaded machine, for what must not time out. */
export const PATIENT = { timeoutMs: 60_000, tries: 1 };
