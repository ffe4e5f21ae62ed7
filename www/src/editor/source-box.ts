import { type Format, lint } from "motdkit";
import { byId, count, make } from "../dom.js";
import { complain, messageOf } from "../notice.js";
import { checkSize } from "./draft.js";
import type { Store } from "./store.js";

const MAX_WARNINGS = 20;
const box = byId("source", HTMLTextAreaElement);
const formatMenu = byId("format", HTMLSelectElement);
const checks = byId("checks", HTMLElement);

export function drawCheck(kind: "error" | "warning" | "fine", label: string, message: string): HTMLElement {
  return make("li", { className: kind }, make("strong", {}, label), " ", make("span", {}, message));
}

function drawChecks({ source, error }: Store): HTMLElement[] {
  if (!source) return [drawCheck("error", "Can't read this", error ?? "")];
  const warnings = lint(source.draft.text, source.options);
  if (warnings.length === 0) return [drawCheck("fine", "No warnings", "It fits the list, and the game can show it.")];
  const items = warnings.slice(0, MAX_WARNINGS).map(({ code, message }) => drawCheck("warning", code, message));
  const rest = warnings.length - items.length;
  return rest > 0 ? [...items, drawCheck("warning", "And", count(rest, "more warning"))] : items;
}

function drawFormat({ draft, source }: Store): void {
  const [auto, ...formats] = formatMenu.options;
  // Velocity's is the only other configuration file that the package reads.
  const name =
    source?.format === "config" ? "velocity.toml" : formats.find(({ value }) => value === source?.format)?.text;
  if (auto) auto.text = draft.format === "auto" && name ? `Auto: ${name}` : "Auto";
  formatMenu.value = draft.format;
}

/** Before the browser takes it in, since laying it out is what stalls the page. */
function refuseHugeInput(event: InputEvent, { draft }: Store): void {
  const inserted = event.data ?? event.dataTransfer?.getData("text/plain") ?? "";
  if (inserted.length < 2) return;
  try {
    checkSize({
      ...draft,
      text: box.value.slice(0, box.selectionStart) + inserted + box.value.slice(box.selectionEnd),
    });
  } catch (error) {
    event.preventDefault();
    complain(`Can't paste this: ${messageOf(error)}`);
  }
}

export function setUpSourceBox(store: Store): void {
  const noteSelection = () => {
    const stretch = { start: box.selectionStart, end: box.selectionEnd };
    if (document.activeElement === box && store.editable) store.select(store.editable.drawnBy(stretch));
  };

  let hasLostSelection = false;
  // Only with the focus, which Safari would move along with the selection.
  const restoreSelection = () => {
    if (!hasLostSelection || document.activeElement !== box) return;
    hasLostSelection = false;
    const place = store.editable?.sourceOf(store.selection);
    // New text leaves the caret at its end. Any other selection was made since.
    if (place && box.selectionStart === box.value.length) box.setSelectionRange(place.start, place.end);
  };

  box.addEventListener("focus", restoreSelection);
  store.watch("draft", () => {
    if (box.value !== store.draft.text) {
      box.value = store.draft.text;
      hasLostSelection = true;
      restoreSelection();
    }
    box.ariaInvalid = String(!store.source);
    drawFormat(store);
    const items = drawChecks(store);
    // A live region would read the same words again after every key.
    if (items.map((item) => item.textContent).join("") !== checks.textContent) checks.replaceChildren(...items);
  });
  box.addEventListener("beforeinput", (event) => refuseHugeInput(event, store));
  box.addEventListener("input", () => store.change({ text: box.value }, { isTyping: true }));
  for (const type of ["selectionchange", "select", "input", "keydown", "keyup", "pointerup"]) {
    box.addEventListener(type, noteSelection);
  }
  formatMenu.addEventListener("change", () => store.change({ format: formatMenu.value as Format }));
}
