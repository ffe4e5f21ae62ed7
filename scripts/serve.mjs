// Serves www/dist on loopback, at the port in PORT, else at 8080 or any free one.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { root } from "./lib/shell.mjs";
import { serveStatus } from "./lib/status-route.mjs";

const HOST = "127.0.0.1";
const USUAL_PORT = 8080;
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};
const site = join(root, "www", "dist");

const server = createServer(async (request, response) => {
  if (await serveStatus(request, response)) return undefined;
  // The site is one flat folder, so a plain name is all that a path may be.
  const match = /^\/([\w-]+\.\w+)?(?:\?|$)/.exec(request.url ?? "");
  const name = match && (match[1] ?? "index.html");
  const body = name && (await readFile(join(site, name)).catch(() => undefined));
  if (!body) return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  const type = TYPES[extname(name)] ?? "application/octet-stream";
  return response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body);
});

/** @param {number} port */
function listen(port) {
  return once(server.listen(port, HOST), "listening");
}

try {
  if (!existsSync(join(site, "index.html"))) throw new Error("www/dist is missing. Run `npm run build`.");
  if (process.env.PORT) await listen(Number(process.env.PORT));
  else await listen(USUAL_PORT).catch(() => listen(0));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The MOTD editor is at http://${HOST}:${port}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`Can't serve the page: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
