import { closeHistory } from "prosemirror-history";
import type { Transaction } from "prosemirror-state";
import { firstCode } from "#editor";
import { fromMarks, toInline, toMarks } from "./schema.js";
import type { Store } from "./store.js";

/** Turns the `&` and `§` codes that are typed into the box into marks. Undo makes one text again. */
export class TypedCodes {
  /** Where the text starts that was not searched yet. A composition is searched when it is complete. */
  #typedFrom = Infinity;
  #usedAmpersands = false;

  constructor(readonly store: Store) {}

  /** For each transaction that the box makes. */
  note({ before, doc, docChanged, selectionSet }: Transaction): void {
    if (docChanged) this.#typedFrom = Math.min(this.#typedFrom, before.content.findDiffStart(doc.content) ?? Infinity);
    if (docChanged ? doc.content.size < before.content.size : selectionSet) this.#usedAmpersands = false;
  }

  convert(): void {
    const transaction = this.store.state.tr;
    for (let from: number | undefined = this.#typedFrom; from !== undefined; )
      from = this.#convertFirst(transaction, from);
    this.#typedFrom = Infinity;
    if (transaction.docChanged) this.store.dispatch(closeHistory(transaction));
  }

  /** Gives the place of the code, if there is one between `typedFrom` and the caret. */
  #convertFirst(transaction: Transaction, typedFrom: number): number | undefined {
    const { doc, selection } = transaction;
    const [lineStart, caret] = [selection.$from.start(), selection.from];
    const from = Math.max(lineStart, typedFrom);
    if (from >= caret) return undefined;
    // An atom takes one position, so one character stands for it.
    const textOf = (start: number, end: number) => doc.textBetween(start, end, "", "\ufffc");
    const line = { before: textOf(lineStart, from), typed: textOf(from, caret), usedAmpersands: this.#usedAmpersands };
    const code = firstCode(line, fromMarks(doc.nodeAt(from)?.marks ?? []), this.store.draft.edition);
    if (!code) return undefined;
    const [start, end, marks] = [lineStart + code.start, lineStart + code.end, toMarks(code.marks)];
    if (code.atom) {
      transaction.replaceWith(start, end, toInline({ text: code.atom, atom: code.atom, marks: code.marks }));
      return undefined;
    }
    this.#usedAmpersands ||= textOf(start, start + 1) === "&";
    transaction.removeMark(end, caret);
    for (const mark of marks) transaction.addMark(end, caret, mark);
    transaction.delete(start, end).ensureMarks(marks);
    return start;
  }
}
