import { toSpans } from "../index.js";
import type { RowStatus } from "./status.js";
import { drawSpans } from "./text.js";
import { type Child, type Tree, tree } from "./tree.js";

const MAX_NAMES = 24;
const MAX_NAME_LENGTH = 1024;
/** More than fit in the tooltip. */
const MAX_NAME_CHARACTERS = 160;

/** The count, with the sample as its tooltip. */
export function drawPlayers(status: RowStatus): Tree {
  const { players, sample } = status;
  const slash = tree("span", { class: "slash" }, ["/"]);
  const count = players ? [String(players.online), slash, String(players.max)] : ["???"];
  const attributes = { class: "motd players", part: "players", role: "group", "aria-label": "Players" };
  if (sample.length === 0) return tree("div", attributes, count);
  return tree("div", { ...attributes, tabindex: "0", "aria-describedby": "sample" }, [...count, drawSample(status)]);
}

/** A popover is above everything, so a card that clips its content does not cut it off. */
function drawSample({ players, sample, edition }: RowStatus): Tree {
  const lines: Child[][] = sample.slice(0, MAX_NAMES).map((name) => {
    const spans = toSpans(name.slice(0, MAX_NAME_LENGTH), { edition, ampersand: false, hex: false });
    return drawSpans(spans, MAX_NAME_CHARACTERS);
  });
  const hidden = Math.max(sample.length, players?.online ?? 0) - lines.length;
  if (hidden > 0) lines.push([`… and ${hidden} more`]);
  const children = lines.map((line) => tree("div", { class: "motd line" }, line));
  return tree("div", { class: "sample", id: "sample", popover: "manual", role: "tooltip" }, children);
}
