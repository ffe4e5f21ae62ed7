// The ways to put a list of servers on a page, each as the files of a small site. Every page holds its statuses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serverHtml } from "../../pkg/dist/node/element.js";
import { root } from "../../scripts/lib/shell.mjs";
import { bundled } from "../../scripts/lib/size.mjs";

const SHEET = '<link rel="stylesheet" href="/style.css">';
const SCRIPT = '<script type="module" src="/main.js"></script>';

/** It draws in a system font, and neither wraps nor measures. */
const PEER = `
  import { autoToHTML } from "@sfirew/minecraft-motd-parser";
  for (const row of document.querySelectorAll("main > *")) {
    const { address, players, motd, favicon } = JSON.parse(row.getAttribute("status"));
    const icon = favicon ? \`<img src="\${favicon}" width="64" height="64" style="float:left">\` : "";
    row.innerHTML = \`\${icon}<b>\${address}</b> \${players.online}/\${players.max}<div part="motd">\${autoToHTML(motd.raw)}</div>\`;
  }`;

/** @type {(head: string, rows: string[]) => string} */
const pageOf = (head, rows) =>
  `<!doctype html><link rel="icon" href="data:,">${head}<main>${rows.join("")}</main><footer>The end</footer>`;

/**
 * @param {object[]} statuses
 * @returns {Record<string, Record<string, string>>}
 */
export function sitesOf(statuses) {
  const attributes = statuses.map((status) =>
    JSON.stringify(status).replace(/[&']/g, (it) => `&#${it.charCodeAt(0)};`),
  );
  const rowsOf = (/** @type {string} */ tag) => attributes.map((status) => `<${tag} status='${status}'></${tag}>`);
  const sheet = { "style.css": readFileSync(join(root, "pkg", "dist", "style.css"), "utf8") };
  /** @param {import("motdkit/element").ServerHtmlOptions} options */
  const served = (options) =>
    pageOf(
      SHEET,
      statuses.map((status) => serverHtml(status, options)),
    );
  return {
    "motdkit/element": {
      "index.html": pageOf(SCRIPT, rowsOf("minecraft-server")),
      "main.js": bundled('import "motdkit/element";'),
    },
    "motdkit/lite/element": {
      "index.html": pageOf(SHEET + SCRIPT, rowsOf("minecraft-server")),
      "main.js": bundled('import "motdkit/lite/element";'),
      ...sheet,
    },
    serverHtml: { "index.html": served({}), ...sheet },
    "serverHtml, with stylesheet": { "index.html": served({ stylesheet: "/style.css" }), ...sheet },
    "@sfirew": {
      "index.html": pageOf(`<style>article { height: 72px; overflow: hidden }</style>${SCRIPT}`, rowsOf("article")),
      "main.js": bundled(PEER, join(root, "benches", "js")),
    },
  };
}
