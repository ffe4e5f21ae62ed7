import { complain, messageOf, reporting } from "../notice.js";
import { checkSize, type Draft, isSmallEnough } from "./draft.js";
import { Source } from "./source.js";
import { linesOf, realigned, type Stretch } from "./spans.js";

const MAX_UNDO_STEPS = 200;
const TYPING_PAUSE_MS = 1000;
/** The tools read the source many times for one edit. Real MOTDs are a third of this at most. */
const MAX_EDITABLE_LENGTH = 32_000;

interface Step {
  draft: Draft;
  selection: Stretch;
}

/** A text that can just be read may pass a limit in one panel. The others go on. */
function notify(listener: () => void): void {
  reporting("Can't show all of this", listener);
}

/** The draft, its reading, the selection in the drawn text, and the steps to undo. */
export class Store {
  #now: Step;
  #reading: Source | string = "";
  #past: Step[] = [];
  #future: Step[] = [];
  #lastTyping = -Infinity;
  readonly #listeners = { draft: [] as (() => void)[], selection: [] as (() => void)[] };

  constructor(draft: Draft) {
    this.#now = { draft, selection: { start: 0, end: 0 } };
    this.#go(this.#now);
  }

  get draft(): Draft {
    return this.#now.draft;
  }

  get selection(): Stretch {
    return this.#now.selection;
  }

  /** Absent while the draft cannot be read. */
  get source(): Source | undefined {
    return typeof this.#reading === "string" ? undefined : this.#reading;
  }

  get error(): string | undefined {
    return typeof this.#reading === "string" ? this.#reading : undefined;
  }

  /** The source, if the tools can work on it. */
  get editable(): Source | undefined {
    const texts = [this.draft.text, this.source?.plain ?? ""];
    return texts.every((text) => isSmallEnough(text, MAX_EDITABLE_LENGTH)) ? this.source : undefined;
  }

  get whyNotEditable(): string {
    return this.source ? "This is too long for the tools. Edit it in the source." : "Fix the source first.";
  }

  /** What a tool acts on: the selection, else the line of the caret. */
  get target(): Stretch {
    const { start, end } = this.selection;
    const line = start === end && linesOf(this.editable?.plain ?? "").find((stretch) => start <= stretch.end);
    return line || this.selection;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Calls the listener now, and after each change. A new draft counts as a change of selection too. */
  watch(what: "draft" | "selection", listener: () => void): void {
    this.#listeners[what].push(listener);
    notify(listener);
  }

  select(selection: Stretch): void {
    this.#now = { ...this.#now, selection };
    this.#listeners.selection.forEach(notify);
  }

  /** Typing without a pause is one step to undo. */
  change(changes: Partial<Draft>, { selection = this.selection, isTyping = false } = {}): void {
    const time = performance.now();
    if (!isTyping || time - this.#lastTyping > TYPING_PAUSE_MS) {
      this.#past = [...this.#past.slice(1 - MAX_UNDO_STEPS), this.#now];
    }
    this.#lastTyping = isTyping ? time : -Infinity;
    this.#future = [];
    this.#go({ draft: { ...this.draft, ...changes }, selection });
  }

  /** Takes a draft from a link, a file or the clipboard, with the caret at its end. Throws if it is too large. */
  open(draft: Draft): void {
    checkSize(draft);
    this.change(draft, { selection: { start: Infinity, end: Infinity } });
  }

  /** Applies a tool, or says why it cannot be. */
  edit(tool: (source: Source) => Draft, options?: { selection?: Stretch; isTyping?: boolean }): void {
    this.#attempt((source) => this.change(tool(source), options));
  }

  /** Applies a tool that changes only the spaces at the ends of lines. The selection stays with its words. */
  align(tool: (source: Source) => Draft): void {
    this.#attempt((source) => {
      const draft = tool(source);
      this.change(draft, { selection: realigned(this.selection, source.plain, new Source(draft).plain) });
    });
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #attempt(work: (source: Source) => void): void {
    try {
      if (!this.editable) throw new Error(this.whyNotEditable);
      work(this.editable);
    } catch (error) {
      complain(messageOf(error));
    }
  }

  #travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    to.push(this.#now);
    this.#lastTyping = -Infinity;
    this.#go(step);
  }

  #go({ draft, selection }: Step): void {
    try {
      this.#reading = new Source(draft);
    } catch (error) {
      this.#reading = messageOf(error);
    }
    const length = this.source?.plain.length ?? 0;
    this.#now = {
      // A file may bring its own edition.
      draft: this.source?.draft ?? draft,
      selection: { start: Math.min(selection.start, length), end: Math.min(selection.end, length) },
    };
    [...this.#listeners.draft, ...this.#listeners.selection].forEach(notify);
  }
}
