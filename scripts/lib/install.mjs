// Each function says what it is about to install, and does nothing when that is already there.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { cacheDir, outputOf, root, run, which } from "./shell.mjs";

export const ANNOUNCEMENT = "motdkit set-up: installing";
const SERVICE_POLICY = "/usr/sbin/policy-rc.d";
let aptListsAreFresh = false;

/** @param {string} what */
export function announce(what) {
  console.error(`${ANNOUNCEMENT} ${what}`);
}

export function canUseApt() {
  return process.getuid?.() === 0 && which("apt-get") !== undefined;
}

function refreshAptLists() {
  if (!aptListsAreFresh) run("apt-get", ["update", "-qq"]);
  aptListsAreFresh = true;
}

/** @param {string} name */
export function aptOffers(name) {
  if (!canUseApt()) return false;
  refreshAptLists();
  return Boolean(outputOf("apt-cache", ["show", name]));
}

/** @param {string[]} packages */
export function aptInstall(packages) {
  const missing = packages.filter(
    (name) => !outputOf("dpkg-query", ["-W", "-f=${Status}", name])?.endsWith("ok installed"),
  );
  if (missing.length === 0) return;
  announce(`${missing.join(", ")} with apt`);
  refreshAptLists();
  // Debian starts a daemon as it installs it, unless this script refuses. The tests start their own, on loopback.
  const hasPolicy = existsSync(SERVICE_POLICY);
  if (!hasPolicy) writeFileSync(SERVICE_POLICY, "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  try {
    run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=600", ...missing], {
      env: { DEBIAN_FRONTEND: "noninteractive" },
    });
  } finally {
    if (!hasPolicy) rmSync(SERVICE_POLICY, { force: true });
  }
}

/**
 * The path of a system program, which is installed when we are root on Debian.
 * @param {string} program
 * @param {string} debianPackage
 * @returns {string}
 */
export function ensureProgram(program, debianPackage) {
  if (!which(program) && canUseApt()) aptInstall([debianPackage]);
  const path = which(program);
  if (!path) throw new Error(`${program} is not on PATH. Install it (on Debian: ${debianPackage}).`);
  return path;
}

/** The browser for the tests: `CHROMIUM`, else one on PATH, else Debian's. */
export function ensureChromium() {
  const found = process.env.CHROMIUM ?? which("chromium-browser") ?? which("google-chrome");
  return found ?? ensureProgram("chromium", "chromium");
}

/**
 * Installs the locked npm dependencies of a folder.
 * @param {string} [folder]
 */
export function ensureNodeModules(folder = root) {
  const lock = createHash("sha256")
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  const stamp = join(folder, "node_modules", ".motdkit-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  // Under `prepare`, npm has just installed them, and a second npm would pull them from under it.
  if (folder === root && process.env.npm_lifecycle_event === "prepare" && existsSync(nodeModules(folder))) return;
  announce(`the npm packages of ${join(relative(root, folder), "package-lock.json")}`);
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"], { cwd: folder });
  writeFileSync(stamp, lock);
}

/** @param {string} folder */
function nodeModules(folder) {
  return join(folder, "node_modules", ".package-lock.json");
}

/**
 * The path of a Python that can import a module. Each requirement has an environment of its own.
 * @param {string} module
 * @param {string} requirement As pip takes it.
 */
export function ensurePython(module, requirement) {
  const venv = join(cacheDir, requirement.replace(/[^\w.]+/g, "-"));
  const python = join(venv, process.platform === "win32" ? "Scripts" : "bin", "python");
  if (outputOf(python, ["-c", `import ${module}`]) === undefined) {
    announce(`${requirement} into ${venv}`);
    const system = (process.platform === "win32" && which("python")) || ensureProgram("python3", "python3");
    if (outputOf(system, ["-c", "import ensurepip"]) === undefined && canUseApt()) aptInstall(["python3-venv"]);
    run(system, ["-m", "venv", "--clear", venv]);
    run(python, ["-m", "pip", "install", "--quiet", requirement]);
  }
  return python;
}

/** The path of a Python that can import mcstatus, the peer that tests and benchmarks compare with. */
export function ensureMcstatus() {
  return ensurePython("mcstatus", "mcstatus>=15,<16");
}
