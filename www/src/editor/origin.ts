// Reading a source into a document, and choosing between reading and converting when the edition changes.
import type { Edition } from "motdkit";
import { hasBedrockCodes, readDocument, type SourceText, writeDocument } from "#editor";
import type { Origin } from "./context.js";
import type { StoredDraft } from "./draft.js";
import { EMPTY_DOC, fromDoc, toDoc } from "./schema.js";
import { Source } from "./source.js";

export function originOf({ text, format, edition }: SourceText, centered: number[] = []): Origin {
  const read = Source.tryRead({ text, format, edition });
  const source = { text, format, edition: read?.edition ?? edition };
  const document = read?.isEditable ? readDocument(source) : fromDoc(EMPTY_DOC);
  for (const [index, line] of document.lines.entries()) line.centered ||= centered.includes(index);
  return { source, doc: toDoc(document), typedFor: source.edition, hasPastesSince: false };
}

function writtenText({ doc, source }: Origin, edition: Edition): string | undefined {
  try {
    return writeDocument(fromDoc(doc), source, edition).text;
  } catch {
    return undefined;
  }
}

/** A stored draft does not say who wrote it, but the page would write it the same again. */
export function originOfStored(draft: StoredDraft): Origin {
  const onJava = draft.java && originOf({ ...draft.java, edition: "java" }, draft.centered);
  const isWhole = onJava && draft.edition === "bedrock" && writtenText(onJava, "bedrock") === draft.text;
  const origin = isWhole ? onJava : originOf(draft, draft.centered);
  return isWhole || writtenText(origin, origin.source.edition) === draft.text
    ? { ...origin, typedFor: undefined }
    : origin;
}

/** Whether an unchanged source is to be read as the other edition, where it would else be converted. */
export function isMeantFor(edition: Edition, origin: Origin, source: Source): boolean {
  if (writtenText(origin, edition) === undefined) return true;
  if (edition === "java") return origin.typedFor === "java" || ["minimessage", "json"].includes(source.format);
  // Whoever types a code that is a colour on Bedrock, and then chooses Bedrock, means that colour.
  return origin.typedFor !== undefined && hasBedrockCodes(source);
}
