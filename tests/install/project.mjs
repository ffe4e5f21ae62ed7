// Installs the packed tarball into copies of tiny projects, and runs their tools with nothing sent off the machine.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { withPage } from "../../scripts/lib/browser.mjs";
import { outputOf, root } from "../../scripts/lib/shell.mjs";

const ONE = '<span class="motd" style="white-space:pre-wrap"><span style="color:#ffaa00">Hi</span></span>';
/** What the projects print: `§6Hi` from `motdkit`, and then from `motdkit/lite`. */
export const EXPECTED = ONE + ONE;

export const here = fileURLToPath(new URL(".", import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "motdkit-install-"));
after(() => rmSync(scratch, { recursive: true }));

export const env = {
  // What `npm test` tells its own scripts must not steer the npm of another project.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  DO_NOT_TRACK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(scratch, "deno"),
  NEXT_TELEMETRY_DISABLED: "1",
  // Else Next would ask the registry for what it misses in a lock file.
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  npm_config_update_notifier: "false",
};

/** What a command prints. When it fails, the error has all that it printed. */
export function exec(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const tool = (name) => join(here, "node_modules", ".bin", name);

/** Install scripts do not run here, so a program is taken from the package for this platform. */
function platformProgram(scope, path) {
  const packages = join(here, "node_modules", scope);
  const programs = readdirSync(packages).map((name) => join(packages, name, path));
  const program = programs.find((file) => outputOf(file, ["--version"], { env }));
  if (!program) throw new Error(`No package in ${packages} has a program that runs here.`);
  return program;
}

export const bun = () => platformProgram("@oven", "bin/bun");
export const deno = () => platformProgram("@deno", "deno");

/** Each gives the command that runs a script, which may then install nothing. Deno gets the permissions given. */
export const RUNTIMES = {
  Node: (script) => [process.execPath, script],
  Bun: (script) => [bun(), "--no-install", script],
  Deno: (script, ...permissions) => [deno(), "run", "--cached-only", "--no-prompt", ...permissions, script],
};

export const tarball = join(
  scratch,
  exec(root, "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", scratch).split("\n").at(-1),
);

/** Gives the folder of the copy. A project is a name in ./projects, or a full path. */
export function install(project, source = tarball) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const filter = (path) => !/[\\/](node_modules|\.next)$/.test(path);
  cpSync(resolve(here, "projects", project), folder, { recursive: true, filter });
  exec(folder, "npm", "install", "--loglevel=error", "--no-audit", "--no-fund", source);
  return folder;
}

export const shownIn = (folder) => withPage(folder, (page) => page.locator("output:has(span)").innerHTML());
