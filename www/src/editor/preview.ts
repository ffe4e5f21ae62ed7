import { type Edition, layout, type Status } from "motdkit";
import { MinecraftServerElement } from "motdkit/element";
import { filledIn, type SourceText } from "#editor";
import { byId, make } from "../dom.js";
import { type Draft, isCount, type Players } from "./draft.js";
import { toComponent } from "./spans.js";
import type { Store } from "./store.js";

const LIST_WIDTH = 267;
/** Wide enough that nothing wraps, to show by how much a line is too long. */
const UNWRAPPED_WIDTH = 1_000_000;
const MADE_UP_PLAYERS = { online: 12, max: 100 };
const MADE_UP_SAMPLE = [{ name: "§7Made-up players, for the preview", id: "" }];
/** With a protocol that no client has, the game shows the version's text in place of the counts. */
const NO_PROTOCOL = -1;
const row = byId("preview", MinecraftServerElement);
const nameField = byId("server-name", HTMLInputElement);
const versionField = byId("version-text", HTMLInputElement);
const countFields = { online: byId("players-online", HTMLInputElement), max: byId("players-max", HTMLInputElement) };

export function playersOf({ players }: Draft): Players {
  return players ?? MADE_UP_PLAYERS;
}

function drawGauge(line: number, width: number, isPushedOut: boolean): HTMLElement {
  const over = width - LIST_WIDTH;
  const bar = make("span", { className: "bar" }, make("span", {}));
  bar.style.setProperty("--filled", String(Math.min(1, width / LIST_WIDTH)));
  const amount = over > 0 ? `${width} px, ${over} too wide` : `${width} / ${LIST_WIDTH} px`;
  return make(
    "li",
    { className: over > 0 || isPushedOut ? "over" : "" },
    make("span", {}, `Line ${line}`),
    bar,
    make("span", {}, isPushedOut ? "pushed out of the list" : amount),
  );
}

/** A component with no more than the list shows, and a line feed where the list wraps. */
export function shownPart({ text, format, edition }: SourceText): object {
  const { lines } = layout(text, { format, edition, width: LIST_WIDTH });
  return toComponent(lines.flatMap(({ spans }) => [{ text: "\n" }, ...spans]).slice(1), edition);
}

export function rowStatus(draft: Draft): Status {
  const players = playersOf(draft);
  return {
    online: true,
    edition: draft.edition,
    latencyMs: 24,
    players: { ...players, sample: MADE_UP_SAMPLE },
    ...(draft.versionText && { version: { name: draft.versionText, protocol: NO_PROTOCOL } }),
    motd: { raw: shownPart(filledIn(draft, players)) },
    favicon: draft.icon,
  };
}

function drawRow(draft: Draft): void {
  const status = rowStatus(draft);
  const { text, format, edition } = filledIn(draft, playersOf(draft));
  const wrapped = layout(status.motd?.raw, { edition, width: LIST_WIDTH }).lines;
  const [first, second] = layout(text, { format, edition, width: UNWRAPPED_WIDTH }).lines;
  const isPushedOut = (first?.width ?? 0) > LIST_WIDTH && (second?.width ?? 0) > 0;
  byId("gauges", HTMLElement).replaceChildren(
    drawGauge(1, first?.width ?? 0, false),
    drawGauge(2, (second ?? wrapped[1])?.width ?? 0, isPushedOut),
  );
  row.status = status;
}

function setUpFields(store: Store): void {
  store.watch("draft", () => {
    const { draft } = store;
    if (nameField.value !== draft.name) nameField.value = draft.name;
    if (versionField.value !== (draft.versionText ?? "")) versionField.value = draft.versionText ?? "";
    byId("version-choice", HTMLElement).hidden = draft.edition === "bedrock";
    for (const name of ["online", "max"] as const) {
      const count = playersOf(draft)[name];
      if (countFields[name].valueAsNumber !== count) countFields[name].valueAsNumber = count;
    }
  });
  const type = (changes: Parameters<Store["set"]>[0]) => store.set(changes, { isTyping: true });
  nameField.addEventListener("input", () => type({ name: nameField.value }));
  versionField.addEventListener("input", () => type({ versionText: versionField.value || undefined }));
  for (const [name, field] of Object.entries(countFields)) {
    field.addEventListener("input", () => {
      if (isCount(field.valueAsNumber)) type({ players: { ...playersOf(store.draft), [name]: field.valueAsNumber } });
    });
  }
}

export function setUpPreview(store: Store): void {
  const editions = [...document.querySelectorAll<HTMLInputElement>("[name=edition]")];
  store.watch("draft", () => {
    const { draft, source } = store;
    for (const radio of editions) radio.checked = radio.value === draft.edition;
    row.setAttribute("name", draft.name || nameField.placeholder);
    // While the source has an error, the last good MOTD stays in view.
    byId("stage", HTMLElement).classList.toggle("stale", !source);
    if (source) drawRow(draft);
  });
  for (const radio of editions) radio.addEventListener("change", () => store.setEdition(radio.value as Edition));
  setUpFields(store);
}
