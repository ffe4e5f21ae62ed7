// One request for a status. Whatever answers may be broken or hostile.
import type { Status } from "../index.js";

const TIMEOUT_SECONDS = 30;
const MAX_BYTES = 4 * 1024 * 1024;
/** With these too, `motdkit api` sends a status that says why the address was not pinged. */
const REFUSED = [400, 403];
const BUSY = [429, 503];

export type Answer =
  | { kind: "status"; status: Status }
  /** Asking again may help, and sooner than `waitSeconds` will not. */
  | { kind: "busy" | "outage"; cause: string; waitSeconds?: number }
  | { kind: "mistake"; cause: string };

/** The header holds seconds or a date. */
function retryAfterSeconds(response: Response): number {
  const value = response.headers.get("Retry-After") ?? "";
  return (/^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000) || 0;
}

/** `undefined` when it is too long. */
async function textOf(response: Response): Promise<string | undefined> {
  // The stand-ins for `fetch` in people's tests seldom have a stream.
  const reader = response.body?.getReader?.();
  if (!reader) return response.text();
  const decoder = new TextDecoder();
  let text = "";
  let bytes = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes += part.value.length;
    if (bytes > MAX_BYTES) return undefined;
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Other JSON, such as a proxy's own error, must not pass for a server that is up. */
function statusIn(text: string): Status | undefined {
  try {
    const value = JSON.parse(text);
    return ["online", "motd", "description", "players"].some((field) => field in value) ? value : undefined;
  } catch {
    return undefined;
  }
}

async function answerOf(response: Response): Promise<Answer> {
  const code = response.status;
  const cause = `The service answered HTTP ${code}`;
  if (BUSY.includes(code)) {
    return { kind: "busy", cause: "The service is busy", waitSeconds: retryAfterSeconds(response) };
  }
  if (code >= 500) return { kind: "outage", cause };
  if (!response.ok && !REFUSED.includes(code)) return { kind: "mistake", cause };
  const text = await textOf(response);
  if (text === undefined) return { kind: "mistake", cause: "The answer is over 4 MiB" };
  const status = statusIn(text);
  if (status && (response.ok || status.online === false)) return { kind: "status", status };
  return { kind: "mistake", cause: response.ok ? "The answer is not a status" : cause };
}

/** Never rejects. Aborting `request` ends it early. */
export async function fetchStatus(url: string, cache: RequestCache, request: AbortController): Promise<Answer> {
  const timer = setTimeout(() => request.abort(), TIMEOUT_SECONDS * 1000);
  try {
    return await answerOf(await fetch(url, { cache, signal: request.signal }));
  } catch {
    // A browser does not tell a script which it was.
    const cause = request.signal.aborted
      ? `No answer in ${TIMEOUT_SECONDS} seconds`
      : "No connection, or blocked by CORS";
    return { kind: "outage", cause };
  } finally {
    clearTimeout(timer);
  }
}
