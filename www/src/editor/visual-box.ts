// The box that shows styled text: ProseMirror's view of the store's document.
import "prosemirror-view/style/prosemirror.css";
import { baseKeymap } from "prosemirror-commands";
import { isHistoryTransaction } from "prosemirror-history";
import { keydownHandler } from "prosemirror-keymap";
import { AllSelection, type Command, TextSelection, type Transaction } from "prosemirror-state";
import { ReplaceStep } from "prosemirror-transform";
import { Decoration, DecorationSet, EditorView } from "prosemirror-view";
import { byId } from "../dom.js";
import { announce } from "../notice.js";
import { clipboardProps } from "./clipboard.js";
import { schema } from "./schema.js";
import type { Store } from "./store.js";
import { breakLine } from "./tools.js";
import { TypedCodes } from "./typed-codes.js";

/** ProseMirror takes 20 ms to finish a composition. */
const AFTER_COMPOSITION_MS = 30;
const MAX_TYPED_AT_ONCE = 32;
const box = byId("visual", HTMLElement);

/** The colours that marks do not tell, which are those of gradients and of Bedrock, as the source draws them. */
function colorsOf({ editable, places, state, draft }: Store): DecorationSet {
  const colors = editable?.spans.flatMap(({ text, color }) => Array<typeof color>(text.length).fill(color)) ?? [];
  const stretches: { from: number; to: number; color: string }[] = [];
  for (const { from, to, start, end, node } of places) {
    const color = start < end && colors[start];
    if (!color || !node || (draft.edition === "java" && schema.marks.color.isInSet(node.marks))) continue;
    const last = stretches.at(-1);
    if (last?.to === from && last.color === color) last.to = to;
    else stretches.push({ from, to, color });
  }
  const decorate = ({ from, to, color }: (typeof stretches)[number]) =>
    Decoration.inline(from, to, { style: `color: ${color}` }, { inclusiveEnd: true });
  return DecorationSet.create(state.doc, stretches.map(decorate));
}

/** A phone's keyboard pastes by typing it all at once. */
function isBulky({ steps }: Transaction): boolean {
  return steps.some((step) => step instanceof ReplaceStep && step.slice.size > MAX_TYPED_AT_ONCE);
}

function keysOf(store: Store): Record<string, Command> {
  const enter: Command = (state, dispatch) => {
    if (store.draft.edition === "bedrock") announce("A Bedrock server's name has one line.");
    else dispatch?.(breakLine(state.tr));
    return true;
  };
  // Soon after the focus came, ProseMirror takes a jump to the start for the browser's own, and undoes it.
  const toStart: Command = (state, dispatch) => {
    dispatch?.(state.tr.setSelection(TextSelection.atStart(state.doc)).scrollIntoView());
    return true;
  };
  return { ...baseKeymap, Enter: enter, "Shift-Enter": enter, "Ctrl-Home": toStart };
}

/** Keeps what the tools would act on in sight while the focus is elsewhere. */
function highlightSelection(view: EditorView): void {
  const [from, to] = [view.domAtPos(view.state.selection.from), view.domAtPos(view.state.selection.to)];
  const range = new Range();
  range.setStart(from.node, from.offset);
  range.setEnd(to.node, to.offset);
  CSS.highlights?.set("selected", new Highlight(range));
}

export function setUpVisualBox(store: Store): void {
  const typedCodes = new TypedCodes(store);
  let colors = DecorationSet.empty;
  const view: EditorView = new EditorView(
    { mount: box },
    {
      ...clipboardProps(store),
      state: store.state,
      editable: () => store.editable !== undefined,
      attributes: () => ({
        class: store.draft.edition,
        "aria-readonly": String(!store.editable),
        "data-placeholder": store.editable ? (store.editable.plain ? "" : "Type your MOTD") : store.whyNotEditable,
      }),
      decorations: () => colors,
      handleKeyDown: keydownHandler(keysOf(store)),
      handleTextInput(view, _from, _to, text) {
        const { selection, doc, tr } = view.state;
        if (!(selection instanceof AllSelection) || view.composing) return false;
        // Typing over all of it goes on in the first line's alignment and style. Deleting it starts afresh.
        view.dispatch(tr.setSelection(TextSelection.create(doc, 1, doc.content.size - 1)).insertText(text));
        return true;
      },
      dispatchTransaction(transaction) {
        colors = colors.map(transaction.mapping, transaction.doc);
        if (!isHistoryTransaction(transaction)) typedCodes.note(transaction);
        store.dispatch(isBulky(transaction) ? store.asPaste(transaction) : transaction);
        if (!view.composing) typedCodes.convert();
      },
    },
  );

  const draw = () => {
    view.updateState(store.state);
    highlightSelection(view);
  };
  // New colours would split the text that an input method is working on.
  const recolor = () => {
    if (!view.composing) colors = colorsOf(store);
    draw();
  };
  store.watch("draft", recolor);
  store.watch("selection", draw);
  box.addEventListener("compositionend", () =>
    setTimeout(() => {
      if (view.composing) return;
      typedCodes.convert();
      recolor();
    }, AFTER_COMPOSITION_MS),
  );
  box.addEventListener("focus", () => store.moveCaretTo("box"));
  // `selectionchange` comes late, and a button may be quicker.
  for (const type of ["keyup", "pointerup"]) {
    box.addEventListener(type, () => document.dispatchEvent(new Event("selectionchange")));
  }
}
