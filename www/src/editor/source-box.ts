import { type Format, findMotd } from "motdkit";
import { byId } from "../dom.js";
import { complain, messageOf } from "../notice.js";
import { checkSize } from "./draft.js";
import type { Store } from "./store.js";

const box = byId("source", HTMLTextAreaElement);
const formatMenu = byId("format", HTMLSelectElement);

function fileNameOf(text: string): string {
  return findMotd(text)?.kind === "velocity" ? "velocity.toml" : "a settings file";
}

function drawFormat({ draft, source }: Store): void {
  const [auto, ...formats] = formatMenu.options;
  const name =
    source?.format === "config" ? fileNameOf(source.text) : formats.find(({ value }) => value === source?.format)?.text;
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

  box.addEventListener("focus", () => {
    store.moveCaretTo("source");
    restoreSelection();
  });
  store.watch("draft", () => {
    if (box.value !== store.draft.text) {
      box.value = store.draft.text;
      hasLostSelection = true;
      restoreSelection();
    }
    box.ariaInvalid = String(!store.source);
    drawFormat(store);
  });
  box.addEventListener("beforeinput", (event) => refuseHugeInput(event, store));
  box.addEventListener("input", () => store.setSource({ text: box.value }, { isTyping: true }));
  for (const type of ["selectionchange", "select", "input", "keydown", "keyup", "pointerup"]) {
    box.addEventListener(type, noteSelection);
  }
  formatMenu.addEventListener("change", () => store.setSource({ format: formatMenu.value as Format }));
}
