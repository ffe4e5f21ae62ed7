import { serverCss, textCss } from "./assets.js";
import { reader } from "./reader.js";
import { drawRow, type StatusInput, stateOf } from "./row.js";
import { type RowStatus, readStatus } from "./status.js";
import { startTag, toMarkup } from "./tree.js";

/** All but the last are the attributes of the same names. */
export interface ServerHtmlOptions {
  name?: string | undefined;
  src?: string | undefined;
  refresh?: number | undefined;
  protocol?: number | undefined;
  /** The URL at which the page has `motdkit/style.css`. The row then links to it, and holds no CSS of its own. */
  stylesheet?: string | undefined;
}

const OPTIONS = ["name", "src", "refresh", "protocol", "stylesheet"] as const;

/** Only what a row shows goes to the page: not the server's IP address, its mods or its players' ids. */
function shownJson(status: RowStatus): string {
  const { address, edition, motd, favicon, players, sample, version, level, latencyMs, failure } = status;
  const shown = {
    address,
    edition,
    online: failure === undefined,
    latencyMs,
    players: { ...players, sample: sample.map((name) => ({ name })) },
    version: version.name || version.protocol !== undefined ? version : undefined,
    level: level || undefined,
    // See served-icon.ts.
    favicon: favicon && true,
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
  const shown = given.status ? readStatus(given.status, reader()) : undefined;
  const json = shown ? shownJson(shown) : given.problem && String(status);
  const [name, src, refresh, protocol, href] = OPTIONS.map((option) => options?.[option]?.toString());
  // Drawn from the attribute, as the element will draw it when its script arrives.
  const state = stateOf(json, "The status attribute");
  if (state.status) state.status.favicon = shown?.favicon;
  const css = href ? startTag("link", { rel: "stylesheet", href }) : `<style>${textCss}${serverCss}</style>`;
  const shadow = `<template shadowrootmode="open">${css}${toMarkup(drawRow(state, name, protocol))}</template>`;
  return `${startTag("minecraft-server", { name, src, refresh, protocol, status: json })}${shadow}</minecraft-server>`;
}
