import { detectFormat, type Edition, type Format, MotdError, type Options, type Span, toPlain, toSpans } from "motdkit";
import { motdOnly, type SourceText } from "#editor";
import { isSmallEnough } from "./draft.js";
import type { Stretch } from "./spans.js";

/** A private-use character: no format gives it a meaning. */
const PROBE = "\ue7a3";
/** How far to look for the end of a code, a tag or an escape. */
const MAX_MARKUP_LENGTH = 200;
/** Each key writes and reads all of it. Real MOTDs are a third of this at most. */
const MAX_EDITABLE_LENGTH = 32_000;

export function isConfiguration(text: string): boolean {
  return ["properties", "config"].includes(detectFormat(text));
}

/** The package takes a string in any format that it is told, but knows better of a file's bytes. */
function refuseWholeFile(text: string, options: Options): void {
  try {
    toPlain(new TextEncoder().encode(text), options);
  } catch (error) {
    if (!(error instanceof MotdError) || error.code !== "input") throw error;
    throw new Error("this is a configuration file, and such a file often holds a password. Choose the format Auto.");
  }
}

/**
 * A source as the package reads it. To carry a selection between it and the box, it puts a probe into the source and
 * sees where that comes out, so it needs to know no format.
 */
export class Source implements SourceText {
  readonly text: string;
  /** Never `auto`. */
  readonly format: Format;
  readonly edition: Edition;
  readonly options: Options;
  readonly spans: Span[];
  /** The text that is drawn. */
  readonly plain: string;

  /** Throws what the package throws. */
  constructor(readonly given: SourceText) {
    const detected = detectFormat(given.text);
    this.text = given.text;
    this.format = given.format === "auto" ? detected : given.format;
    const isFile = isConfiguration(given.text);
    if (isFile && this.format !== detected) refuseWholeFile(given.text, { format: this.format });
    // A file may bring its own edition.
    this.edition = isFile ? motdOnly(given).edition : given.edition;
    this.options = { edition: this.edition, format: this.format };
    this.spans = toSpans(this.text, this.options);
    this.plain = this.spans.map(({ text }) => text).join("");
  }

  static tryRead(given: SourceText): Source | undefined {
    try {
      return new Source(given);
    } catch {
      return undefined;
    }
  }

  get isEditable(): boolean {
    return [this.text, this.plain].every((text) => isSmallEnough(text, MAX_EDITABLE_LENGTH));
  }

  get hasHexColors(): boolean {
    return this.spans.some(({ color, colorName }) => color && !colorName);
  }

  /** The drawn text that a stretch of the source stands for. */
  drawnBy({ start, end }: Stretch): Stretch {
    if (start === 0 && end === this.text.length) return { start: 0, end: this.plain.length };
    const first = this.#seek(start, 1)?.offset;
    const last = this.#seek(end, -1)?.offset;
    if (start === end) return { start: first ?? last ?? 0, end: first ?? last ?? 0 };
    const offsets = [first ?? 0, last ?? this.plain.length];
    return { start: Math.min(...offsets), end: Math.max(...offsets) };
  }

  /** The shortest stretch of the source that draws a stretch of the text, where that can be found. */
  sourceOf({ start, end }: Stretch): Stretch | undefined {
    const last = this.#firstIndexReaching(end);
    if (last === undefined) return undefined;
    // A caret keeps to the character before it, and at the very start to the one after it.
    if (start === end && (start > 0 || this.plain === "")) return { start: last, end: last };
    const next = this.#firstIndexReaching(start + 1);
    const first = next === undefined ? undefined : this.#seek(next - 1, -1)?.index;
    return first === undefined ? undefined : { start: first, end: Math.max(first, last) };
  }

  /** The nearest place, from `from` in one direction, that is not inside markup. */
  #seek(from: number, step: 1 | -1): { index: number; offset: number } | undefined {
    const { text } = this;
    for (let moves = 0; moves < MAX_MARKUP_LENGTH; moves++) {
      const index = from + moves * step;
      if (index < 0 || index > text.length) break;
      try {
        const probed = toPlain(text.slice(0, index) + PROBE + text.slice(index), this.options);
        const offset = probed.indexOf(PROBE);
        if (offset >= 0 && probed.replace(PROBE, "") === this.plain) return { index, offset };
      } catch {
        // The probe broke the syntax, so this is no place for text.
      }
    }
    return undefined;
  }

  #firstIndexReaching(offset: number): number | undefined {
    let found: number | undefined;
    for (let low = 0, high = this.text.length; low <= high; ) {
      const middle = (low + high) >> 1;
      const place = this.#seek(middle, 1);
      if (place && place.offset < offset) {
        low = place.index + 1;
      } else {
        found = place?.index ?? found;
        high = middle - 1;
      }
    }
    return found;
  }
}
