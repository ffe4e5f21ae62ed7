// The package as the page has it: with the editor's document, whose rules are in src/editor. It is not published.
import * as wasm from "#bindings/editor";
import { callModule } from "./module/instance.js";
import type { Edition, Format, FormattingName, Warning } from "./types.js";

export * from "./index.js";

/** A text, and how it is to be read. */
export interface SourceText {
  text: string;
  format: Format;
  edition: Edition;
}

export interface Marks {
  /** One of Java's names, or hex. Inside a paint it takes the paint's place. */
  color?: string | undefined;
  /** A gradient or a rainbow, as a tag without its brackets. Neighbours with an equal one share it. */
  paint?: { tag: string; group: number } | undefined;
  decorations: FormattingName[];
  shadow?: string | undefined;
  font?: string | undefined;
}

export interface Run {
  text: string;
  /** The tag of a sprite or a placeholder, for which the text only stands. */
  atom?: string | undefined;
  marks: Marks;
}

export interface MotdDocument {
  lines: { centered: boolean; runs: Run[] }[];
}

export interface Check {
  warning: Warning;
  mend?: { label: string; source: SourceText };
}

export function readDocument(source: SourceText): MotdDocument {
  return callModule(() => wasm.read_document(source));
}

/** Spelt as `model` is, if that format can say all of it. */
export function writeDocument(document: MotdDocument, model: SourceText, edition: Edition): SourceText {
  return callModule(() => wasm.write_document(document, model, edition));
}

/** The first `&` or `§` code that ends in what was `typed`, and the marks of the text after it. Or a placeholder. */
export function firstCode(
  line: { before: string; typed: string; usedAmpersands: boolean },
  marks: Marks,
  edition: Edition,
): { start: number; end: number; marks: Marks; atom?: string } | undefined {
  return callModule(() => wasm.first_code(line.before, line.typed, marks, edition, line.usedAmpersands));
}

/** The warnings of `lint`, each with a source that mends it, where there is one. */
export function checksOf(source: SourceText): Check[] {
  return callModule(() => wasm.checks_of(source));
}

/** The MOTD without the file around it. Throws for a file that gives none. */
export function motdOnly(source: SourceText): SourceText {
  return callModule(() => wasm.motd_only(source));
}

/** No more than the two lines that the list shows. Throws for a long text that cannot be read. */
export function storable(source: SourceText): { source: SourceText; trimmed: boolean } {
  return callModule(() => wasm.storable(source));
}

/** Whether its codes were written for Bedrock. */
export function hasBedrockCodes(source: SourceText): boolean {
  return callModule(() => wasm.has_bedrock_codes(source));
}

/** A stored source, in the format that an earlier release found for it. */
export function reopened(source: SourceText): SourceText {
  return callModule(() => wasm.reopened(source));
}

/** MiniMessage on one line, in which gradients, sprites and placeholders are still tags. */
export function withTags(source: SourceText): string {
  return callModule(() => wasm.with_tags(source));
}

/** What is drawn once MiniMOTD has put in the counts. */
export function filledIn(source: SourceText, players: { online: number; max: number }): SourceText {
  return callModule(() => wasm.filled_in(source, String(players.online), String(players.max)));
}
