import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The values of a file with one JSON value a line.
 * @param {string | URL} path
 * @returns {unknown[]}
 */
export function readJsonLines(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => JSON.parse(line));
}

/**
 * The path of a file of real replies, when MOTD_CORPUS names their folder.
 * @param {"motds.jsonl" | "statuses.jsonl"} name
 */
export function corpusPath(name) {
  return process.env.MOTD_CORPUS ? join(process.env.MOTD_CORPUS, name) : undefined;
}
