import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @param {string} markdown */
function anchorsOf(markdown) {
  return [...markdown.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/**
 * The links of a Markdown page that lead to no file or heading under a folder.
 * @param {string} folder
 * @param {string} page Its path in the folder.
 */
export function deadLinks(folder, page) {
  const prose = readFileSync(join(folder, page), "utf8").replace(/```.*?```|`[^`\n]*`/gs, "");
  const links = [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map(([, link]) => link);
  const isDead = (/** @type {string} */ link) => {
    const [path, anchor] = decodeURI(link).split("#");
    const file = join(folder, path ? join(dirname(page), path) : page);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(readFileSync(file, "utf8")).includes(anchor));
  };
  return links.filter(isDead).map((link) => `${page}: ${link}`);
}
