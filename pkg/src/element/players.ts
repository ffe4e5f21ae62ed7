import { toSpans } from "../index.js";
import { drawSpans, node } from "./draw.js";
import type { RowStatus } from "./status.js";

const MAX_NAMES = 24;
const MAX_NAME_LENGTH = 1024;

/** The count, with the sample as a tooltip for the pointer and the keyboard. */
export function drawPlayers({ players, sample, edition }: RowStatus): HTMLElement {
  const count = players ? [String(players.online), node("span", "slash", "/"), String(players.max)] : ["???"];
  const element = node("div", "motd players", ...count);
  element.part.add("players");
  element.setAttribute("role", "group");
  element.setAttribute("aria-label", "Players");
  if (sample.length === 0) return element;

  const tooltip = node("div", "sample");
  for (const name of sample.slice(0, MAX_NAMES)) {
    const spans = toSpans(name.slice(0, MAX_NAME_LENGTH), { edition, ampersand: false, hex: false });
    tooltip.append(drawSpans(node("div", "motd line"), spans));
  }
  const hidden = Math.max(sample.length, players?.online ?? 0) - tooltip.childElementCount;
  if (hidden > 0) tooltip.append(node("div", "motd line", `… and ${hidden} more`));
  attachTooltip(element, tooltip);
  return element;
}

/** A popover is above everything, so a card that clips its content does not cut it off. */
function attachTooltip(anchor: HTMLElement, tooltip: HTMLElement): void {
  tooltip.id = "sample";
  tooltip.popover = "manual";
  tooltip.setAttribute("role", "tooltip");
  anchor.append(tooltip);
  anchor.tabIndex = 0;
  anchor.setAttribute("aria-describedby", tooltip.id);

  const show = () => {
    tooltip.togglePopover(true);
    const { top, right, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = tooltip;
    const goesAbove = bottom + offsetHeight > innerHeight && top > offsetHeight;
    tooltip.style.top = `${scrollY + (goesAbove ? top - offsetHeight : bottom)}px`;
    tooltip.style.left = `${scrollX + Math.max(0, right - offsetWidth)}px`;
  };
  const hide = () => {
    if (tooltip.isConnected) tooltip.togglePopover(false);
  };
  anchor.addEventListener("mouseenter", show);
  anchor.addEventListener("focus", show);
  anchor.addEventListener("mouseleave", hide);
  anchor.addEventListener("blur", hide);
  anchor.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}
