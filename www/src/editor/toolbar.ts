import { type Edition, Formatting, MinecraftColor, WebColor } from "motdkit";
import { redo, undo } from "prosemirror-history";
import { byId, make, onClick, useArrowKeys } from "../dom.js";
import { complain, messageOf } from "../notice.js";
import { DECORATIONS, type Decoration, fromMarks, toInline } from "./schema.js";
import type { Store } from "./store.js";
import { align, clearStyle, color, isCentered, marksOfTarget, type Tool, toggle } from "./tools.js";

const SYMBOLS = "★☆✦✪❤♥♦♠♣●○◆◇■□▲▼▶◀»«→←↔➜➥•│┃─█░✔✘⚠⚡⚔⛏🗡🏹🛡🔱🔥☠☀☁❄☽⚑⚓♪♫✉∞";
const PLACEHOLDERS = { "Players online": "<online_players>", "Most players": "<max_players>" };
const SHORTCUTS: Record<string, Decoration> = { b: "bold", i: "italic", u: "underlined" };
const tools = byId("tools", HTMLElement);
const palette = byId("palette", HTMLElement);
const symbols = byId("symbols", HTMLElement);

export function applyTool(store: Store, tool: Tool): void {
  store.edit((transaction) => tool(transaction, store.isCaretInBox));
  // The style waits for what is typed next, which must go into the box. A keyboard's user may want another tool first.
  const isOnButton = document.activeElement instanceof HTMLButtonElement;
  if (store.state.storedMarks && !isOnButton) byId("visual", HTMLElement).focus();
}

function hasDecoration(edition: Edition, decoration: Decoration): boolean {
  return Formatting.all(edition).some(({ name }) => name === decoration);
}

function drawEdition(store: Store, edition: Edition): void {
  const swatches = MinecraftColor.all(edition).map(({ name, code, hex }) => {
    const label = `${name.replaceAll("_", " ")} (§${code})`;
    // A document names only the colours of Java.
    const value = MinecraftColor.fromName(name) ? name : hex;
    const swatch = make("button", { className: "swatch", title: label, ariaLabel: label, value });
    swatch.style.background = hex;
    swatch.addEventListener("click", () => applyTool(store, color(value)));
    return swatch;
  });
  palette.replaceChildren(...swatches);
  for (const tool of document.querySelectorAll<HTMLElement>("#toolbox .java")) tool.hidden = edition === "bedrock";
  for (const name of DECORATIONS) byId(name, HTMLElement).hidden = !hasDecoration(edition, name);
  if (tools.querySelector("[aria-expanded=true][hidden]")) openDrawer(undefined);
  for (const toolbar of [palette, tools, symbols]) useArrowKeys(toolbar);
}

function drawPressed(store: Store): void {
  const marks = fromMarks(marksOfTarget(store.state, store.isCaretInBox));
  for (const name of DECORATIONS) byId(name, HTMLElement).ariaPressed = String(marks.decorations.includes(name));
  for (const swatch of palette.querySelectorAll("button")) swatch.ariaPressed = String(swatch.value === marks.color);
  byId("align-center", HTMLElement).ariaPressed = String(isCentered(store.state));
}

function setUpSymbols(store: Store): void {
  const add = (button: HTMLButtonElement, text: string, atom?: string) => {
    const node = toInline({ text, atom, marks: { decorations: [] } });
    button.addEventListener("click", () => store.edit((transaction) => transaction.replaceSelectionWith(node)));
    symbols.append(button);
  };
  for (const symbol of SYMBOLS) add(make("button", {}, symbol), symbol);
  for (const [label, tag] of Object.entries(PLACEHOLDERS)) {
    add(make("button", { className: "java", title: "MiniMOTD fills in this number" }, label), tag, tag);
  }
}

/** At most one of the drawers under the toolbar is open. */
function openDrawer(chosen: Element | undefined): void {
  for (const opener of tools.querySelectorAll("[aria-controls]")) {
    opener.ariaExpanded = String(opener === chosen);
    byId(opener.getAttribute("aria-controls") ?? "", HTMLElement).hidden = opener !== chosen;
  }
}

function setUpHexColor(store: Store): void {
  const picker = byId("custom-color", HTMLInputElement);
  const field = byId("custom-hex", HTMLInputElement);
  const apply = () => {
    try {
      field.value = picker.value = WebColor.fromHex(field.value.trim()).hex;
      applyTool(store, color(picker.value));
    } catch (error) {
      complain(`Can't use this colour: ${messageOf(error)}.`);
    }
  };
  picker.addEventListener("change", () => {
    field.value = picker.value;
    apply();
  });
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    // Or it would break the line in the box, which may get the focus.
    event.preventDefault();
    apply();
  });
  onClick("apply-custom", apply);
}

function handleShortcut(store: Store, event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target instanceof HTMLInputElement) return;
  const key = event.key.toLowerCase();
  const decoration = event.shiftKey ? undefined : SHORTCUTS[key];
  if (key === "y" || (key === "z" && event.shiftKey)) store.run(redo);
  else if (key === "z") store.run(undo);
  else if (!decoration) return;
  else if (hasDecoration(store.draft.edition, decoration)) applyTool(store, toggle(decoration));
  event.preventDefault();
}

export function setUpToolbar(store: Store): void {
  setUpSymbols(store);
  let drawnEdition: Edition | undefined;
  store.watch("draft", () => {
    if (store.draft.edition !== drawnEdition) drawEdition(store, store.draft.edition);
    drawnEdition = store.draft.edition;
    byId("undo", HTMLElement).ariaDisabled = String(!store.canUndo);
    byId("redo", HTMLElement).ariaDisabled = String(!store.canRedo);
  });
  store.watch("selection", () => drawPressed(store));

  for (const name of DECORATIONS) onClick(name, () => applyTool(store, toggle(name)));
  onClick("clear-style", () => applyTool(store, clearStyle));
  onClick("align-left", () => applyTool(store, align(false)));
  onClick("align-center", () => applyTool(store, align(true)));
  onClick("undo", () => store.run(undo));
  onClick("redo", () => store.run(redo));
  setUpHexColor(store);
  for (const opener of tools.querySelectorAll("[aria-controls]")) {
    opener.addEventListener("click", () => openDrawer(opener.ariaExpanded === "true" ? undefined : opener));
  }

  byId("compose", HTMLElement).addEventListener("keydown", (event) => handleShortcut(store, event));
  // A click on a tool leaves the focus, and so the selection, in the text.
  byId("toolbox", HTMLElement).addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.closest("button")) event.preventDefault();
  });
}
