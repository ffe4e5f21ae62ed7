import {
  detectFormat,
  type Format,
  findMotd,
  layout,
  MotdError,
  type Options,
  type Span,
  toPlain,
  toProperties,
  toSpans,
} from "motdkit";
import type { Draft } from "./draft.js";
import { type Stretch, textOf } from "./spans.js";

/** A private-use character: no format gives it a meaning. */
const PROBE = "\ue7a3";
/** How far to look for the end of a code, a tag or an escape. */
const MAX_MARKUP_LENGTH = 200;

const UNBOUNDED = { width: 1_000_000, maxLines: 1_000_000 };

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
 * A draft as the package reads it. To learn which part of the source draws which text, it puts a probe into the
 * source and sees where that comes out, so it needs to know no format.
 */
export class Source {
  readonly draft: Draft;
  readonly format: Format;
  readonly options: Options;
  /** Whether the MOTD stands after `motd=`. */
  readonly isJavaProperties: boolean;
  readonly spans: Span[];
  /** The text that is drawn. */
  readonly plain: string;

  /** Throws what the package throws. */
  constructor(draft: Draft) {
    const detected = detectFormat(draft.text);
    this.format = draft.format === "auto" ? detected : draft.format;
    const isFile = detected === "properties" || detected === "config";
    if (isFile && this.format !== detected) refuseWholeFile(draft.text, { format: this.format });
    const isProperties = this.format === "properties";
    const isBedrockFile = isProperties && detected === "properties" && findMotd(draft.text)?.edition === "bedrock";
    this.isJavaProperties = isProperties && !isBedrockFile;
    this.draft = isBedrockFile ? { ...draft, edition: "bedrock" } : draft;
    this.options = { edition: this.draft.edition, format: this.format };
    this.spans = toSpans(draft.text, this.options);
    this.plain = textOf(this.spans);
  }

  static tryRead(draft: Draft): Source | undefined {
    try {
      return new Source(draft);
    } catch {
      return undefined;
    }
  }

  /** The texts that stand for sprites. */
  sprites(): string[] {
    const { lines } = layout(this.draft.text, { ...this.options, ...UNBOUNDED });
    return lines.flatMap(({ spans }) => spans.flatMap(({ sprite, text }) => (sprite ? [text] : [])));
  }

  /** The drawn text that a stretch of the source stands for. */
  drawnBy({ start, end }: Stretch): Stretch {
    if (start === 0 && end === this.draft.text.length) return { start: 0, end: this.plain.length };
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

  /** Of a whole server.properties, the entry that sets the MOTD, as it was typed. */
  propertiesEntry(): string {
    const entries = this.draft.text.match(/^[ \t]*motd\b(?:\\\r?\n|\\.|[^\\\r\n])*/gm) ?? [];
    const whole = toProperties(this.draft.text, this.options);
    const entry = entries.findLast((text) => text.trimStart().match(/^motd(?:[\s=:]|$)/));
    return entry !== undefined && toProperties(entry, this.options) === whole ? entry : whole;
  }

  /** The nearest place, from `from` in one direction, that is not inside markup. */
  #seek(from: number, step: 1 | -1): { index: number; offset: number } | undefined {
    const { text } = this.draft;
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
    for (let low = 0, high = this.draft.text.length; low <= high; ) {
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
