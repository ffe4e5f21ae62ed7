import { type Edition, layout, type Status } from "motdkit";
import { MinecraftServerElement } from "motdkit/element";
import { byId, make } from "../dom.js";
import type { Source } from "./source.js";
import { toComponent } from "./spans.js";
import type { Store } from "./store.js";

const LIST_WIDTH = 267;
/** Wide enough that nothing wraps, to show by how much a line is too long. */
const UNWRAPPED_WIDTH = 1_000_000;
const MADE_UP_PLAYERS = { online: 12, max: 100, sample: [{ name: "§7Made-up players, for the preview", id: "" }] };
const row = byId("preview", MinecraftServerElement);
const nameField = byId("server-name", HTMLInputElement);

function drawGauge(line: number, width: number): HTMLElement {
  const over = width - LIST_WIDTH;
  const bar = make("span", { className: "bar" }, make("span", {}));
  bar.style.setProperty("--filled", String(Math.min(1, width / LIST_WIDTH)));
  const amount = over > 0 ? `${width} px, ${over} too wide` : `${width} / ${LIST_WIDTH} px`;
  return make(
    "li",
    { className: over > 0 ? "over" : "" },
    make("span", {}, `Line ${line}`),
    bar,
    make("span", {}, amount),
  );
}

/** The row as a status, with no more of the MOTD than the list shows. */
export function rowStatus({ draft, options }: Source): Status {
  const { lines } = layout(draft.text, { ...options, width: LIST_WIDTH });
  const shown = lines.flatMap(({ spans }) => [{ text: "\n" }, ...spans]).slice(1);
  const raw = toComponent(shown, draft.edition);
  return {
    online: true,
    edition: draft.edition,
    latencyMs: 24,
    players: MADE_UP_PLAYERS,
    motd: { raw },
    favicon: draft.icon,
  };
}

function drawRow(source: Source): void {
  const { draft, options } = source;
  const status = rowStatus(source);
  const wrapped = layout(status.motd?.raw, { edition: draft.edition, width: LIST_WIDTH }).lines;
  const typed = layout(draft.text, { ...options, width: UNWRAPPED_WIDTH }).lines;
  const gauges = [0, 1].map((index) => drawGauge(index + 1, (typed[index] ?? wrapped[index])?.width ?? 0));
  byId("gauges", HTMLElement).replaceChildren(...gauges);
  row.status = status;
}

export function setUpPreview(store: Store): void {
  const editions = [...document.querySelectorAll<HTMLInputElement>("[name=edition]")];
  store.watch("draft", () => {
    const { draft, source } = store;
    for (const radio of editions) radio.checked = radio.value === draft.edition;
    if (nameField.value !== draft.name) nameField.value = draft.name;
    row.setAttribute("name", draft.name || nameField.placeholder);
    // While the source has an error, the last good MOTD stays in view.
    byId("stage", HTMLElement).classList.toggle("stale", !source);
    if (source) drawRow(source);
  });
  for (const radio of editions)
    radio.addEventListener("change", () => store.change({ edition: radio.value as Edition }));
  nameField.addEventListener("input", () => store.change({ name: nameField.value }, { isTyping: true }));
}
