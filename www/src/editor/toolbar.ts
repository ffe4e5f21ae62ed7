import { type Edition, Formatting, MinecraftColor } from "motdkit";
import { byId, make, onClick, useArrowKeys } from "../dom.js";
import { announce } from "../notice.js";
import type { Draft } from "./draft.js";
import { alignCenter, alignLeft, clearStyle, isDecorated, paint, toggleDecoration } from "./edits.js";
import type { Source } from "./source.js";
import { DECORATIONS, type Decoration, type Stretch } from "./spans.js";
import type { Store } from "./store.js";
import { insertText } from "./visual-box.js";

const SYMBOLS = "★☆✦✪❤♥♦♠♣●○◆◇■□▲▼▶◀»«→←↔➜➥•│┃─█░✔✘⚠⚡⚔⛏🗡🏹🛡🔱🔥☠☀☁❄☽⚑⚓♪♫✉∞";
const SHORTCUTS: Record<string, Decoration> = { b: "bold", i: "italic", u: "underlined" };
const tools = byId("tools", HTMLElement);
const palette = byId("palette", HTMLElement);

/** Applies a tool to the selection, or else to the line of the caret. */
export function applyStyle(store: Store, tool: (source: Source, target: Stretch) => Draft): void {
  const { target } = store;
  if (store.editable && target.start === target.end) announce("Type some text first, then style it.");
  else store.edit((source) => tool(source, target));
}

function hasDecoration(edition: Edition, decoration: Decoration): boolean {
  return Formatting.all(edition).some(({ name }) => name === decoration);
}

function toggle(store: Store, decoration: Decoration): void {
  if (!hasDecoration(store.draft.edition, decoration)) return;
  applyStyle(store, (source, target) => toggleDecoration(source, target, decoration));
}

function drawEdition(store: Store, edition: Edition): void {
  const swatches = MinecraftColor.all(edition).map(({ name, code, hex }) => {
    const label = `${name.replaceAll("_", " ")} (§${code})`;
    const swatch = make("button", { className: "swatch", title: label, ariaLabel: label });
    swatch.style.background = hex;
    // MiniMessage names only the colours of Java.
    const tag = edition === "java" ? name : hex;
    swatch.addEventListener("click", () => applyStyle(store, (source, target) => paint(source, target, tag)));
    return swatch;
  });
  palette.replaceChildren(...swatches);
  byId("custom", HTMLElement).hidden = edition === "bedrock";
  for (const name of DECORATIONS) byId(name, HTMLElement).hidden = !hasDecoration(edition, name);
  useArrowKeys(palette);
  useArrowKeys(tools);
}

function setUpSymbols(store: Store): void {
  const symbols = byId("symbols", HTMLElement);
  for (const symbol of SYMBOLS) {
    const button = symbols.appendChild(make("button", {}, symbol));
    button.addEventListener("click", () => insertText(store, store.selection, symbol));
  }
  useArrowKeys(symbols);
}

/** At most one of the drawers under the toolbar is open. */
function setUpDrawers(): void {
  const openers = [...tools.querySelectorAll("[aria-controls]")];
  for (const opener of openers) {
    opener.addEventListener("click", () => {
      for (const other of openers) {
        const isOpen = other === opener && opener.ariaExpanded !== "true";
        other.ariaExpanded = String(isOpen);
        byId(other.getAttribute("aria-controls") ?? "", HTMLElement).hidden = !isOpen;
      }
    });
  }
}

function handleShortcut(store: Store, event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  const decoration = event.shiftKey ? undefined : SHORTCUTS[key];
  if (key === "y" || (key === "z" && event.shiftKey)) store.redo();
  else if (key === "z") store.undo();
  else if (decoration) toggle(store, decoration);
  else return;
  event.preventDefault();
}

export function setUpToolbar(store: Store): void {
  let drawnEdition: Edition | undefined;
  store.watch("draft", () => {
    if (store.draft.edition !== drawnEdition) drawEdition(store, store.draft.edition);
    drawnEdition = store.draft.edition;
    byId("undo", HTMLElement).ariaDisabled = String(!store.canUndo);
    byId("redo", HTMLElement).ariaDisabled = String(!store.canRedo);
  });
  store.watch("selection", () => {
    const { editable, target } = store;
    for (const name of DECORATIONS) {
      byId(name, HTMLElement).ariaPressed = String(editable !== undefined && isDecorated(editable, target, name));
    }
  });

  for (const name of DECORATIONS) onClick(name, () => toggle(store, name));
  onClick("clear-style", () => applyStyle(store, clearStyle));
  onClick("align-left", () => store.align(alignLeft));
  onClick("align-center", () => store.align(alignCenter));
  onClick("undo", () => store.undo());
  onClick("redo", () => store.redo());
  const custom = byId("custom-color", HTMLInputElement);
  const applyCustom = () => applyStyle(store, (source, target) => paint(source, target, custom.value));
  custom.addEventListener("change", applyCustom);
  onClick("apply-custom", applyCustom);
  setUpSymbols(store);
  setUpDrawers();

  byId("compose", HTMLElement).addEventListener("keydown", (event) => handleShortcut(store, event));
  // A click on a tool leaves the focus, and so the selection, in the text.
  byId("toolbox", HTMLElement).addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.closest("button")) event.preventDefault();
  });
}
