// What of a draft goes into a link or the browser's storage. A pasted file may hold passwords, so that is only a MOTD.
import { readDocument, type SourceText, storable, writeDocument } from "#editor";
import type { StoredDraft } from "./draft.js";
import { fromDoc } from "./schema.js";
import { isConfiguration } from "./source.js";
import type { Store } from "./store.js";

const SHOWN_LINES = 2;

/** Two lines that were typed key by key are no file, and are kept even while they are too wide. */
function isHandMade({ editable, origin, state }: Store): boolean {
  return (
    !!editable && state.doc.childCount <= SHOWN_LINES && !origin.hasPastesSince && !storable(origin.source).trimmed
  );
}

/** What the source does not say: Java's styles while the edition is Bedrock, and that a line with no padding is centred. */
function unsaid({ state, origin, draft }: Store): Pick<StoredDraft, "java" | "centered"> {
  const document = fromDoc(state.doc);
  const isConverted = draft.edition === "bedrock" && origin.source.edition === "java";
  const onJava = () => (state.doc.eq(origin.doc) ? origin.source : writeDocument(document, origin.source, "java"));
  const whole: SourceText = isConverted ? onJava() : draft;
  const { lines } = readDocument(whole);
  const centered = document.lines.flatMap((line, index) => (line.centered && !lines[index]?.centered ? [index] : []));
  return {
    ...(isConverted && { java: { text: whole.text, format: whole.format } }),
    ...(centered.length > 0 && { centered }),
  };
}

/** Throws for a file that gives no MOTD, and for a long text that cannot be read. */
export function keptOf(store: Store): { draft: StoredDraft; isTrimmed: boolean } {
  const { draft, error } = store;
  if (error !== undefined && isConfiguration(draft.text)) throw new Error(error);
  const isWhole = isHandMade(store);
  const { source, trimmed } = isWhole ? { source: draft, trimmed: false } : storable(draft);
  const extras = store.editable && !trimmed ? unsaid(store) : {};
  if (extras.java && !isWhole && storable({ ...extras.java, edition: "java" }).trimmed) delete extras.java;
  return { draft: { ...draft, ...source, ...extras }, isTrimmed: trimmed };
}
