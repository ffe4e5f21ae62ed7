import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { root } from "./shell.mjs";

/** A file that says what a slow step was last done with, so that the step need not be done again. */
export class Stamp {
  #path;
  #settings;

  /**
   * @param {string} path
   * @param {unknown[]} settings What the result depends on, besides files.
   */
  constructor(path, settings) {
    this.#path = path;
    this.#settings = settings.join("\n");
  }

  /** @param {string[]} files */
  matches(files) {
    return existsSync(this.#path) && readFileSync(this.#path, "utf8") === this.#hash(files);
  }

  /**
   * @param {string[]} files
   * @param {number} start When the step began. It may have missed a later edit.
   */
  save(files, start) {
    const wasEdited = files.some((file) => statSync(resolve(root, file)).mtimeMs > start);
    writeFileSync(this.#path, wasEdited ? "" : this.#hash(files));
  }

  /** @param {string[]} files */
  #hash(files) {
    const hash = createHash("sha256").update(this.#settings);
    for (const path of files.map((file) => resolve(root, file))) {
      hash.update(relative(root, path)).update(existsSync(path) ? readFileSync(path) : "gone");
    }
    return hash.digest("hex");
  }
}
