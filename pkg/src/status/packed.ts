// Reads what src/status/packed.rs writes, for `parseStatus` and `motdkit/ping` alike.

type Fields = Record<string, unknown>;

/** Takes plain JSON too. `keptRaw` is the description, if it never left JavaScript. */
export function unpackStatus(packed: string, keptRaw?: unknown): object {
  const htmlEnd = packed.indexOf("\0");
  if (htmlEnd < 0) return JSON.parse(packed);
  const plainEnd = packed.indexOf("\0", htmlEnd + 1);
  const parts: [status: Fields, raw: unknown, other?: Fields] = JSON.parse(packed.slice(plainEnd + 1));
  const status = parts[0];
  const plain = packed.slice(htmlEnd + 1, plainEnd);
  status.motd = { raw: parts[1] ?? keptRaw ?? { text: plain }, plain, html: packed.slice(0, htmlEnd) };
  if (parts.length > 2) status.other = parts[2];
  return status;
}
