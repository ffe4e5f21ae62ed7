// Finds programs, and says how to start them, on Windows too.
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, extname, join } from "node:path";

/** @typedef {{ folders: string[], extensions: string[] }} Search No extension is needed outside Windows. */

/** @returns {Search} */
function systemSearch() {
  const extensions = process.platform === "win32" ? (process.env.PATHEXT ?? ".COM;.EXE;.BAT;.CMD").split(";") : [];
  return { folders: (process.env.PATH ?? "").split(delimiter).filter(Boolean), extensions };
}

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The full path of a program, given its name on PATH or its path, with or without the extension.
 * @param {string} name
 * @param {Search} [search]
 * @returns {string | undefined}
 */
export function which(name, { folders, extensions } = systemSearch()) {
  const known = extensions.map((extension) => extension.toLowerCase());
  // Beside `npm.cmd` lies a shell script named `npm`, which Windows cannot start.
  const endings = known.length === 0 || known.includes(extname(name).toLowerCase()) ? [""] : known;
  const stems = basename(name) === name ? folders.map((folder) => join(folder, name)) : [name];
  return stems.flatMap((stem) => endings.map((ending) => stem + ending)).find(isProgram);
}

/**
 * What to spawn for a command. Only cmd.exe runs a batch file, and it takes one line.
 * @param {string} command
 * @param {string[]} args
 * @param {Search} [search]
 * @returns {{ program: string, args: string[], windowsVerbatimArguments?: boolean }}
 */
export function launchOf(command, args, search = systemSearch()) {
  const program = (search.extensions.length > 0 && which(command, search)) || command;
  if (!/\.(bat|cmd)$/i.test(program)) return { program, args };
  const words = [program, ...args].map((word) => {
    if (/["%\r\n]/.test(word)) throw new Error(`${program} cannot be given ${JSON.stringify(word)} through cmd.exe.`);
    // A backslash before the closing quote would escape it.
    return `"${word.replace(/\\+$/, "$&$&")}"`;
  });
  return { program: "cmd.exe", args: ["/d", "/s", "/c", `"${words.join(" ")}"`], windowsVerbatimArguments: true };
}
