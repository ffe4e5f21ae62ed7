// A configuration file holds passwords, so only its MOTD may reach a link, a saved draft or the text of another MOTD.
import { detectFormat, findMotd } from "motdkit";
import type { Draft } from "./draft.js";
import { Source } from "./source.js";

export function isConfiguration(text: string): boolean {
  return ["properties", "config"].includes(detectFormat(text));
}

/** The draft with nothing but its MOTD. Throws for a configuration file that gives none. */
export function motdOnly(draft: Draft): Draft {
  const isFile = isConfiguration(draft.text);
  if (!isFile && draft.format !== "properties") {
    // JSON may stand among other words. Any other text is kept as it is, mistakes and all.
    const found = ["auto", "json"].includes(draft.format) && findMotd(draft.text);
    return found ? { ...draft, text: found.text, format: found.format } : draft;
  }
  const source = isFile ? new Source(draft) : Source.tryRead(draft);
  if (source?.isJavaProperties) return { ...draft, format: "properties", text: source.propertiesEntry() };
  const found = source && source.format !== "legacy" && source.format !== "minimessage" && findMotd(draft.text);
  return found ? { ...source.draft, text: found.text, format: found.format } : draft;
}

/** With `auto` where that finds the same format, so that the next paste may be in any. */
export function withLooseFormat(draft: Draft): Draft {
  return detectFormat(draft.text) === draft.format ? { ...draft, format: "auto" } : draft;
}
