// The box that shows styled text. The browser never edits it: each input becomes an edit of the draft, which is redrawn.
import type { Span } from "motdkit";
import { byId, make } from "../dom.js";
import { reporting } from "../notice.js";
import { isConfiguration } from "./config.js";
import { checkSize } from "./draft.js";
import { replaceText } from "./edits.js";
import { Source } from "./source.js";
import { DECORATIONS, paddedLines, type Stretch, textOf } from "./spans.js";
import type { Store } from "./store.js";

const box = byId("visual", HTMLElement);

function drawSpan(span: Span): HTMLElement {
  const className = DECORATIONS.flatMap((name) => (span[name] ? [`mc-${name}`] : [])).join(" ");
  const element = make("span", { className }, span.text);
  element.style.color = span.color ?? "";
  return element;
}

function drawLine({ padding, rest }: { padding: Span[]; rest: Span[] }): HTMLElement[] {
  const spaces = padding.map(drawSpan);
  for (const element of spaces) element.classList.add("padding");
  return [...spaces, ...rest.map(drawSpan)];
}

function offsetOf(node: Node, offset: number): number {
  const range = new Range();
  range.setStart(box, 0);
  range.setEnd(node, offset);
  return range.toString().length;
}

function stretchOf(range: AbstractRange): Stretch {
  return {
    start: offsetOf(range.startContainer, range.startOffset),
    end: offsetOf(range.endContainer, range.endOffset),
  };
}

function selectedStretch(): Stretch | undefined {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  return range && box.contains(range.commonAncestorContainer) ? stretchOf(range) : undefined;
}

function pointAt(offset: number): [Node, number] {
  let rest = offset;
  const walker = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { length } = walker.currentNode as Text;
    if (rest <= length) return [walker.currentNode, rest];
    rest -= length;
  }
  return [box, 0];
}

/** The one stretch of `before` that was replaced to give `after`, and its replacement. */
function difference(before: string, after: string): [Stretch, string] {
  const [old, now] = [[...before], [...after]];
  const shortest = Math.min(old.length, now.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === now[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const offset = (characters: number) => old.slice(0, characters).join("").length;
  return [{ start: offset(head), end: offset(old.length - tail) }, now.slice(head, now.length - tail).join("")];
}

export function insertText(store: Store, stretch: Stretch, inserted: string | Span[], isTyping = false): void {
  const caret = stretch.start + (typeof inserted === "string" ? inserted : textOf(inserted)).length;
  const selection = { start: caret, end: caret };
  store.edit((source) => replaceText(source, stretch, inserted), { selection, isTyping });
}

/** Pasted markup is read. Over the whole text, it becomes the source. */
function paste(store: Store, stretch: Stretch, text: string): void {
  const draft = { ...store.draft, text, format: "auto" } as const;
  if (stretch.end - stretch.start === store.source?.plain.length) {
    reporting("Can't paste this", () => store.open(draft));
    return;
  }
  reporting("Can't paste this", () => {
    checkSize(draft);
    const pasted = isConfiguration(text) ? new Source(draft) : Source.tryRead(draft);
    insertText(store, stretch, pasted && pasted.plain !== text ? pasted.spans : text);
  });
}

function handleInput(store: Store, event: InputEvent): void {
  // An input method's text cannot be stopped. It is read when it is complete.
  if (!event.cancelable || event.isComposing) return;
  event.preventDefault();
  const [range] = event.getTargetRanges();
  const stretch = range ? stretchOf(range) : (selectedStretch() ?? store.selection);
  const text = (event.data ?? event.dataTransfer?.getData("text/plain") ?? "").replace(/\r\n?/g, "\n");
  const type = event.inputType;
  if (type === "historyUndo") store.undo();
  else if (type === "historyRedo") store.redo();
  else if (type === "insertParagraph" || type === "insertLineBreak") insertText(store, stretch, "\n");
  else if ((type === "insertFromPaste" || type === "insertFromDrop") && text) paste(store, stretch, text);
  else if (type.startsWith("insert") && text) insertText(store, stretch, text, true);
  else if (type.startsWith("delete") && type !== "deleteByDrag") insertText(store, stretch, "", true);
}

export function setUpVisualBox(store: Store): void {
  let isComposing = false;

  const showSelection = () => {
    const range = new Range();
    range.setStart(...pointAt(store.selection.start));
    range.setEnd(...pointAt(store.selection.end));
    // Keeps what the tools would act on in sight while the focus is elsewhere.
    CSS.highlights?.set("selected", new Highlight(range));
    return range;
  };
  const restoreSelection = () => {
    const { startContainer, startOffset, endContainer, endOffset } = showSelection();
    getSelection()?.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
  };
  const draw = () => {
    const source = store.editable;
    // Without the last <br>, a line feed at the end would not open a line.
    box.replaceChildren(...paddedLines(source?.spans ?? []).flatMap(drawLine), make("br", {}));
    box.contentEditable = String(source !== undefined);
    box.ariaReadOnly = String(source === undefined);
    box.dataset.placeholder = source ? (source.plain ? "" : "Type your MOTD") : store.whyNotEditable;
    if (document.activeElement === box) restoreSelection();
  };
  const readBack = () => {
    const [stretch, text] = difference(store.source?.plain ?? "", box.textContent);
    draw();
    if (text || stretch.end > stretch.start) insertText(store, stretch, text, true);
  };
  const noteSelection = () => {
    const stretch = document.activeElement === box && !isComposing && selectedStretch();
    if (stretch) store.select(stretch);
  };

  store.watch("draft", draw);
  store.watch("selection", showSelection);
  document.addEventListener("selectionchange", noteSelection);
  // `selectionchange` comes late, and a shortcut or a button may be quicker.
  for (const type of ["keydown", "keyup", "pointerup"]) box.addEventListener(type, noteSelection);
  box.addEventListener("focus", restoreSelection);
  box.addEventListener("beforeinput", (event) => handleInput(store, event));
  box.addEventListener("input", () => isComposing || readBack());
  box.addEventListener("compositionstart", () => {
    isComposing = true;
  });
  box.addEventListener("compositionend", () => {
    isComposing = false;
    readBack();
  });
}
