// Pastes and drops into the box. Only their plain text is taken, and read as a MOTD in any format.
import { Slice } from "prosemirror-model";
import { AllSelection, TextSelection, type Transaction } from "prosemirror-state";
import type { EditorProps } from "prosemirror-view";
import { motdOnly, readDocument } from "#editor";
import { reporting } from "../notice.js";
import { checkSize } from "./draft.js";
import { fromMarks, toDoc } from "./schema.js";
import { isConfiguration, Source } from "./source.js";
import type { Store } from "./store.js";
import { freeGroup, marksAtCaret } from "./tools.js";

const textOf = ({ content }: Slice) => content.textBetween(0, content.size, "\n");

/** Markup brings its own style, and other text takes that at the caret. */
function sliceOf(store: Store, text: string): Slice {
  const given = { text, format: "auto", edition: store.draft.edition } as const;
  const source = isConfiguration(text) ? new Source(motdOnly(given)) : Source.tryRead(given);
  const isMarkup = source !== undefined && source.plain !== text;
  const marks = fromMarks(marksAtCaret(store.state));
  const plainLine = (line: string) => ({ centered: false, runs: line ? [{ text: line, marks }] : [] });
  const lines = isMarkup ? readDocument(source).lines : text.split("\n").map(plainLine);
  const firstGroup = isMarkup ? freeGroup(store.state.doc) : 0;
  for (const { marks } of lines.flatMap(({ runs }) => runs)) {
    if (marks.paint) marks.paint = { ...marks.paint, group: marks.paint.group + firstGroup };
  }
  return new Slice(toDoc({ lines }).content, 1, 1);
}

/** Unless an empty box was given a style to write in, or a line takes the place of the only one, which is centred. */
function replacesAll({ state }: Store, text: string): boolean {
  const { doc, selection, storedMarks } = state;
  const staysCentered = doc.childCount === 1 && doc.firstChild?.attrs.centered && !text.includes("\n");
  const isPrepared = staysCentered || (selection.empty && storedMarks?.length);
  return selection.from <= 1 && selection.to >= doc.content.size - 1 && !isPrepared;
}

function insert(transaction: Transaction, slice: Slice): void {
  // An empty line would take the alignment of the one that is pasted.
  const { doc, selection } = transaction;
  if (selection instanceof AllSelection) transaction.setSelection(TextSelection.create(doc, 1, doc.content.size - 1));
  const { $from } = transaction.selection;
  transaction.replaceSelection(slice).scrollIntoView();
  if ($from.parent.attrs.centered) transaction.setNodeAttribute($from.before(), "centered", true);
}

export function clipboardProps(store: Store): EditorProps {
  // What was copied from the box keeps its style, with no need to trust the clipboard's HTML.
  let copied = Slice.empty;

  const paste = (data: DataTransfer | null) =>
    reporting("Can't paste this", () => {
      const text = data?.getData("text/plain").replace(/\r\n?/g, "\n");
      if (!text) return;
      const draft = { ...store.draft, text, format: "auto" } as const;
      checkSize(draft);
      const isOwn = text === textOf(copied);
      if (!isOwn && replacesAll(store, text)) return store.open(draft, { isTyped: true });
      const slice = isOwn ? copied : sliceOf(store, text);
      store.edit((transaction) => insert(transaction, slice), { isPaste: true });
    });

  return {
    clipboardTextSerializer: textOf,
    transformCopied: (slice) => {
      copied = slice;
      return slice;
    },
    handleDOMEvents: {
      paste(_view, event) {
        event.preventDefault();
        paste(event.clipboardData);
        return true;
      },
      drop(view, event) {
        if (view.dragging) return false;
        // The page takes files.
        const place =
          !event.dataTransfer?.files.length && view.posAtCoords({ left: event.clientX, top: event.clientY });
        if (!place) return true;
        event.preventDefault();
        view.dispatch(view.state.tr.setSelection(TextSelection.near(view.state.doc.resolve(place.pos))));
        paste(event.dataTransfer);
        return true;
      },
    },
  };
}
