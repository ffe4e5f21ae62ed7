// A row of the game's server list, in each of its states.
import type { Input, Status } from "../index.js";
import { drawPlayers, drawVersion } from "./corner.js";
import { drawCrossedPing, drawIcon, drawPing } from "./icons.js";
import { messageOf } from "./message.js";
import { isLostObject } from "./react.js";
import { reader } from "./reader.js";
import { type RowStatus, readStatus } from "./status.js";
import { AS_THE_GAME, drawPlain, drawSpans, ELLIPSIS } from "./text.js";
import { type Tree, tree } from "./tree.js";

/** More than fit in a row. Without them, characters of no width could make a line as long as a file. */
const MAX_LABEL_LENGTH = 300;
const MAX_SPANS_IN_LINE = 300;
const RESET = `${decodeURIComponent("%C2%A7")}r`;

/** A status, or a Java server's own reply, as an object or as JSON. */
export type StatusInput = Status | object | string | null | undefined;

/** With neither field, the row is waiting. */
export interface RowState {
  status?: Status | undefined;
  /** Why there is no status to show. */
  problem?: { headline: string; cause: string };
}

/** `subject` names the input in a problem. */
export function stateOf(input: StatusInput, subject = "The status"): RowState {
  if (typeof input !== "string") return { status: input ?? undefined };
  try {
    // Frameworks clear a property with an empty string.
    return { status: JSON.parse(input || "null") ?? undefined };
  } catch (error) {
    const cause = isLostObject(input) ? "Pass JSON.stringify(status)" : messageOf(error);
    return { problem: { headline: `${subject} is not JSON`, cause } };
  }
}

/** `name` and `protocol` are the attributes. */
export function drawRow(state: RowState, name: string | null | undefined, protocol: string | null | undefined): Tree {
  const status = readStatus(state.status, reader());
  const [indicators, lines] = drawContent(state, status, protocol);
  const title = drawLabel("name", name ?? (status.address || "Minecraft Server"), "name");
  return tree("div", { class: "row" }, [
    drawIcon(status.favicon),
    tree("div", { class: "heading" }, [title, ...indicators]),
    tree("div", { part: "motd" }, lines),
  ]);
}

function drawContent(state: RowState, status: RowStatus, named?: string | null): [indicators: Tree[], lines: Tree[]] {
  const client = reader().integer(named);
  if (named && client === undefined) return [[], drawProblem("The protocol is not a whole number", named)];
  if (state.problem) return [[], drawProblem(state.problem.headline, state.problem.cause)];
  if (!state.status) return [[drawPing(undefined)], [drawLabel("line", `Pinging${ELLIPSIS}`)]];
  if (status.failure !== undefined) return [[drawCrossedPing("No connection")], drawProblem("Offline", status.failure)];
  const { protocol } = status.version;
  const indicators =
    status.edition === "java" && protocol !== undefined && reader().isOtherVersion(protocol, client)
      ? [drawVersion(status), drawCrossedPing("Another version")]
      : [drawPlayers(status), drawPing(status.latencyMs)];
  return [indicators, drawMotd(status)];
}

function drawMotd({ motd, edition, level, version }: RowStatus): Tree[] {
  try {
    const linesOf = (input: Input, maxLines: number) => reader().lines(input, { ...AS_THE_GAME, edition, maxLines });
    const world = version.name ? `${level}${RESET} - ${version.name}` : level;
    const lines = level ? [motd, world].map((input) => linesOf(input, 1).flat()) : linesOf(motd, 2);
    return lines.map((spans) => tree("div", { class: "motd line" }, drawSpans(spans.slice(0, MAX_SPANS_IN_LINE))));
  } catch (error) {
    return drawProblem("Can't read this MOTD", messageOf(error));
  }
}

function drawProblem(headline: string, cause: string): Tree[] {
  return [drawLabel("line problem", headline), drawLabel("line cause", cause)];
}

function drawLabel(className: string, text: string, part?: string): Tree {
  const shown = text.slice(0, MAX_LABEL_LENGTH).replace(/\s+/g, " ");
  return tree("div", { class: `motd ${className}`, part, title: shown }, drawPlain(shown));
}
