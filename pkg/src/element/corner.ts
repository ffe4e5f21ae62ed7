import { reader } from "./reader.js";
import type { RowStatus } from "./status.js";
import { AS_THE_GAME, drawSpans, ELLIPSIS, joinLines, UNWRAPPED } from "./text.js";
import { type Child, type Tree, tree } from "./tree.js";

const MAX_NAMES = 24;
const MAX_NAME_LENGTH = 1024;
/** More than fit in the tooltip. */
const MAX_NAME_CHARACTERS = 160;
/** In GUI pixels: from where the name starts, less a gap on each side, to the ping bars. */
const VERSION_ROOM = 241;

/** The count, with the sample as its tooltip. */
export function drawPlayers(status: RowStatus): Tree {
  const { players } = status;
  const faint = (text: string) => tree("span", { class: "faint" }, [text]);
  return drawCorner(status, "Players", players ? [`${players.online}`, faint("/"), `${players.max}`] : [faint("???")]);
}

/** What stands in for the count when the server is of another version. */
export function drawVersion(status: RowStatus): Tree {
  return drawCorner(status, "Version", drawSpans(reader().version(status.version.name, VERSION_ROOM, AS_THE_GAME)));
}

function drawCorner(status: RowStatus, label: "Players" | "Version", content: Child[]): Tree {
  const className = label === "Version" ? "motd players version" : "motd players";
  const attributes = { class: className, part: "players", role: "group", "aria-label": label };
  if (status.sample.length === 0) return tree("div", attributes, content);
  return tree("div", { ...attributes, tabindex: "0", "aria-describedby": "sample" }, [...content, drawSample(status)]);
}

/** A popover is above everything, so a card that clips its content does not cut it off. */
function drawSample({ players, sample, edition }: RowStatus): Tree {
  const lines: Child[][] = sample.slice(0, MAX_NAMES).map((name) => {
    const lines = reader().lines(name.slice(0, MAX_NAME_LENGTH), { ...AS_THE_GAME, ...UNWRAPPED, edition });
    return drawSpans(joinLines(lines), MAX_NAME_CHARACTERS);
  });
  const hidden = Math.max(sample.length, players?.online ?? 0) - lines.length;
  if (hidden > 0) lines.push([`${ELLIPSIS} and ${hidden} more`]);
  const children = lines.map((line) => tree("div", { class: "motd line" }, line));
  return tree("div", { class: "sample", id: "sample", popover: "manual", role: "tooltip" }, children);
}
