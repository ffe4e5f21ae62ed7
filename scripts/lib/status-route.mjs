// The `v1/status` route of `npm start`. It pings private addresses too, so it serves its own page and nobody else.
import { status } from "motdkit/ping";

const ROUTE = /^\/v1\/status(?:\/(.+))?$/;
const KINDS = ["java", "bedrock", "legacy", "auto"];
/** A browser opens six connections to a host, so only a program can pass this. */
const MOST_PINGS = 64;
let pings = 0;

/**
 * Another site can reach loopback from a visitor's browser, directly or by pointing its own name here.
 * @param {import("node:http").IncomingMessage} request
 */
function isFromOwnPage({ headers, socket }) {
  const isOwnHost = ["127.0.0.1", "localhost"].some((host) => headers.host === `${host}:${socket.localPort}`);
  const isOwnSite = [undefined, "same-origin", "none"].includes(headers["sec-fetch-site"]);
  return isOwnHost && isOwnSite && [undefined, `http://${headers.host}`].includes(headers.origin);
}

/**
 * @param {import("node:http").IncomingMessage} request
 * @param {string | undefined} encoded
 * @param {AbortSignal} signal
 * @returns {Promise<[number, object | string]>}
 */
async function answer(request, encoded, signal) {
  if (!isFromOwnPage(request)) return [403, "This route serves its own page only. For others, run `motdkit api`."];
  if (request.method !== "GET") return [405, "Use GET."];
  if (encoded === undefined) return [200, { service: "motdkit" }];
  const kind = new URLSearchParams(request.url.split("?")[1]).get("kind") || "java";
  if (!KINDS.includes(kind)) return [400, `kind must be one of ${KINDS.join(", ")}.`];
  if (pings >= MOST_PINGS) return [503, "Too many pings at once."];
  pings++;
  try {
    const reply = await status(decodeURIComponent(encoded), { kind, tries: 2, signal });
    return [reply.error?.kind === "address" ? 400 : 200, reply];
  } catch (error) {
    return [error instanceof URIError ? 400 : 500, error.message];
  } finally {
    pings--;
  }
}

/**
 * Answers the request, if it is for this route.
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 * @returns {Promise<boolean>}
 */
export async function serveStatus(request, response) {
  const match = ROUTE.exec(request.url.split("?")[0]);
  if (!match) return false;
  const visitor = new AbortController();
  response.on("close", () => visitor.abort());
  const [code, body] = await answer(request, match[1], visitor.signal);
  const isText = typeof body === "string";
  response.writeHead(code, {
    "Content-Type": isText ? "text/plain; charset=utf-8" : "application/json",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    ...(code === 503 && { "Retry-After": "1" }),
  });
  response.end(isText ? `${body}\n` : JSON.stringify(body));
  return true;
}
