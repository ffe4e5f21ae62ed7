import type { Status } from "../index.js";
import { serverCss, textCss } from "./assets.js";
import { drawRow, type StatusInput, stateOf } from "./row.js";
import { readStatus } from "./status.js";
import { startTag, toMarkup } from "./tree.js";

/** The attributes of the same names. */
export interface ServerHtmlOptions {
  name?: string | undefined;
  src?: string | undefined;
  refresh?: number | undefined;
}

/** Only what a row shows goes to the page: not the server's IP address, its mods or its players' ids. */
function shownJson(status: Status): string {
  const { address, edition, motd, favicon, players, sample, latencyMs, failure } = readStatus(status);
  const shown = {
    address,
    edition,
    online: failure === undefined,
    latencyMs,
    players: { ...players, sample: sample.map((name) => ({ name })) },
    favicon,
    error: failure === undefined ? undefined : { message: failure },
  };
  try {
    return JSON.stringify({ ...shown, motd: { raw: motd } });
  } catch {
    // It contains itself, or is nested too deep. As in `parseStatus`, a bad field is dropped alone.
    return JSON.stringify(shown);
  }
}

/**
 * The HTML of a `<minecraft-server>` that is already drawn, in a declarative shadow root. It needs no DOM, and is safe
 * to put in a page as it is. The page gets the font from `motdkit/style.css`.
 */
export function serverHtml(status: StatusInput, options?: ServerHtmlOptions): string {
  const given = stateOf(status);
  const json = given.status ? shownJson(given.status) : given.problem && String(status);
  const [name, src, refresh] = [options?.name, options?.src, options?.refresh].map((value) => value?.toString());
  // Drawn from the attribute, as the element will draw it when its script arrives.
  const row = toMarkup(drawRow(stateOf(json, "The status attribute"), name));
  const shadow = `<template shadowrootmode="open"><style>${textCss}${serverCss}</style>${row}</template>`;
  return `${startTag("minecraft-server", { name, src, refresh, status: json })}${shadow}</minecraft-server>`;
}
