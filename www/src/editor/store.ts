import type { Edition } from "motdkit";
import { closeHistory, history, redoDepth, undoDepth } from "prosemirror-history";
import { type Command, EditorState, type Plugin, TextSelection, type Transaction } from "prosemirror-state";
import { type SourceText, writeDocument } from "#editor";
import { complain, messageOf, reporting } from "../notice.js";
import { type Context, ContextStep, contextPlugin, type Origin } from "./context.js";
import { checkSize, type Draft, type StoredDraft } from "./draft.js";
import { isMeantFor, originOf, originOfStored } from "./origin.js";
import { offsetAt, type Place, placesOf, positionAt } from "./places.js";
import { fromDoc } from "./schema.js";
import { Source } from "./source.js";
import type { Stretch } from "./spans.js";

const HISTORY = { depth: 200, newGroupDelay: 1000 };
const TOO_LONG = "This is too long for the tools. Edit it in the source.";

/** What follows from a state. */
interface Reading {
  draft: Draft;
  /** Or why there is none. */
  source: Source | string;
  places: Place[];
  /** Whether the source is still that of the origin. */
  isUnchanged: boolean;
}

function contextOf(draft: StoredDraft): Context {
  const { name, icon, players, versionText } = draft;
  const origin = originOfStored(draft);
  const edition = origin.source.edition === "bedrock" ? "bedrock" : draft.edition;
  return { origin, settings: { edition, name, icon, players, versionText } };
}

/** Throws for a document that no source can hold. */
function readingOf({ doc }: EditorState, { origin, settings }: Context): Reading {
  const isUnchanged = origin.source.edition === settings.edition && doc.eq(origin.doc);
  const written = isUnchanged ? origin.source : writeDocument(fromDoc(doc), origin.source, settings.edition);
  const draft = { ...written, ...settings };
  try {
    const source = new Source(written);
    if (!isUnchanged && !source.isEditable) throw new Error(TOO_LONG);
    return { draft, source, places: placesOf(doc, source.plain), isUnchanged };
  } catch (error) {
    if (!isUnchanged) throw error;
    return { draft, source: messageOf(error), places: [], isUnchanged };
  }
}

/** A text that can just be read may pass a limit in one panel. The others go on. */
function notify(listener: () => void): void {
  reporting("Can't show all of this", listener);
}

/** The document with its selection and history, and the draft that is written from it. */
export class Store {
  #state: EditorState;
  #reading: Reading;
  readonly #context: Plugin<Context>;
  readonly #listeners = { draft: [] as (() => void)[], selection: [] as (() => void)[] };
  #isCaretInBox = false;

  constructor(draft: StoredDraft) {
    const context = contextOf(draft);
    this.#context = contextPlugin(context);
    this.#state = EditorState.create({ doc: context.origin.doc, plugins: [this.#context, history(HISTORY)] });
    this.#reading = readingOf(this.#state, context);
  }

  get state(): EditorState {
    return this.#state;
  }

  get origin(): Origin {
    return this.#contextIn(this.#state).origin;
  }

  get draft(): Draft {
    return this.#reading.draft;
  }

  get places(): Place[] {
    return this.#reading.places;
  }

  /** Absent while the draft cannot be read. */
  get source(): Source | undefined {
    return typeof this.#reading.source === "string" ? undefined : this.#reading.source;
  }

  get error(): string | undefined {
    return typeof this.#reading.source === "string" ? this.#reading.source : undefined;
  }

  /** The source, if the box and the tools can work on it. */
  get editable(): Source | undefined {
    return this.source?.isEditable ? this.source : undefined;
  }

  get whyNotEditable(): string {
    return this.source ? TOO_LONG : "Fix the source first.";
  }

  /** Whether a person wrote the source as it stands. */
  get isAsTyped(): boolean {
    return this.#reading.isUnchanged && this.origin.typedFor !== undefined;
  }

  /** In the drawn text. */
  get selection(): Stretch {
    const { from, to } = this.#state.selection;
    return { start: offsetAt(this.places, from), end: offsetAt(this.places, to) };
  }

  /** Whether the caret was last in the styled box, where a tool can wait for what is typed next. */
  get isCaretInBox(): boolean {
    return this.#isCaretInBox;
  }

  get canUndo(): boolean {
    return undoDepth(this.#state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.#state) > 0;
  }

  /** Calls the listener now, and after each change. A new draft counts as a change of selection too. */
  watch(what: "draft" | "selection", listener: () => void): void {
    this.#listeners[what].push(listener);
    notify(listener);
  }

  /** Applies a transaction, or says why it cannot be. */
  dispatch(transaction: Transaction): void {
    const state = this.#state.apply(transaction);
    try {
      if (transaction.docChanged) this.#reading = readingOf(state, this.#contextIn(state));
      this.#state = state;
    } catch (error) {
      complain(messageOf(error));
    }
    [...(transaction.docChanged ? this.#listeners.draft : []), ...this.#listeners.selection].forEach(notify);
  }

  run(command: Command): void {
    command(this.#state, (transaction) => this.dispatch(transaction));
  }

  /** Applies a tool as one step to undo. */
  edit(tool: (transaction: Transaction) => unknown, { isPaste = false } = {}): void {
    if (!this.editable) {
      complain(this.whyNotEditable);
      return;
    }
    const transaction = this.#state.tr;
    tool(transaction);
    this.#commit(isPaste ? this.asPaste(transaction) : transaction, false);
  }

  /** Notes that the text that it brings may be that of a file. */
  asPaste(transaction: Transaction): Transaction {
    return this.#addContext(transaction, { origin: { ...this.origin, hasPastesSince: true } });
  }

  /** What is typed there is a new step to undo. */
  moveCaretTo(place: "box" | "source"): void {
    this.#isCaretInBox = place === "box";
    this.dispatch(closeHistory(this.#state.tr));
  }

  select({ start, end }: Stretch): void {
    const [from, to] = [positionAt(this.places, start), positionAt(this.places, end)];
    this.dispatch(this.#state.tr.setSelection(TextSelection.create(this.#state.doc, from, to)));
  }

  /** Takes what is typed into the source, or a mended one. Typing without a pause is one step to undo. */
  setSource(changes: Partial<SourceText>, { isTyping = false } = {}): void {
    const origin = originOf({ ...this.draft, ...changes });
    this.#replace(
      { origin, settings: { ...this.#settings, edition: origin.source.edition } },
      this.selection,
      isTyping,
    );
  }

  set(changes: Partial<Omit<Context["settings"], "edition">>, { isTyping = false } = {}): void {
    const transaction = this.#addContext(this.#state.tr, { settings: { ...this.#settings, ...changes } });
    // The history joins changes of neighbouring text, of which these have none, and those of one composition.
    this.#commit(transaction.setMeta("composition", `${Object.keys(changes)}`), isTyping);
  }

  setEdition(edition: Edition): void {
    const { editable, origin } = this;
    const settings = { ...this.#settings, edition };
    if (editable && !(this.#reading.isUnchanged && isMeantFor(edition, origin, editable))) {
      this.#commit(this.#addContext(this.#state.tr, { settings }), false);
      return;
    }
    const read = { ...originOf({ ...this.draft, edition }), typedFor: origin.typedFor };
    this.#replace({ origin: read, settings: { ...settings, edition: read.source.edition } }, this.selection, false);
  }

  /** Takes a draft from a link, a file or the clipboard, with the caret at its end. Throws if it is too large. */
  open(draft: StoredDraft, { isTyped = false } = {}): void {
    checkSize(draft);
    const context = contextOf(draft);
    if (isTyped) context.origin.typedFor = context.origin.source.edition;
    this.#replace(context, { start: Infinity, end: Infinity }, false);
  }

  get #settings(): Context["settings"] {
    return this.#contextIn(this.#state).settings;
  }

  #contextIn(state: EditorState): Context {
    return this.#context.getState(state) as Context;
  }

  #addContext(transaction: Transaction, changes: Partial<Context>): Transaction {
    const before = this.#contextIn(this.#state);
    const { storedMarks } = transaction;
    return transaction.step(new ContextStep(before, { ...before, ...changes })).setStoredMarks(storedMarks);
  }

  #replace(context: Context, selection: Stretch, isTyping: boolean): void {
    const transaction = this.#state.tr.replaceWith(0, this.#state.doc.content.size, context.origin.doc.content);
    this.#commit(this.#addContext(transaction, context), isTyping);
    this.select(selection);
  }

  #commit(transaction: Transaction, isTyping: boolean): void {
    this.dispatch(isTyping ? transaction : closeHistory(transaction));
    if (!isTyping) this.dispatch(closeHistory(this.#state.tr));
  }
}
