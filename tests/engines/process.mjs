import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts a program in a process group of its own, so that stopping it stops what it started. */
export function start(program, args, options) {
  const child = spawn(program, args, { detached: true, stdio: "ignore", ...options });
  const exit = once(child, "exit");
  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
  };
  // Ctrl+C does not reach another group.
  process.once("exit", kill).once("SIGINT", () => process.exit(130));
  return {
    child,
    exit,
    stop: () =>
      Promise.resolve()
        .then(kill)
        .then(() => exit),
  };
}
