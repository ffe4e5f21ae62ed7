// Each edit works out the spans that it wants, then tries ever larger changes of the source until the package reads
// those spans from it. So a <gradient> tag or an & spelling stays as it was typed wherever it can.
import { center, Motd, type Span, toMiniMessage, toSpans } from "motdkit";
import type { Draft } from "./draft.js";
import { Source } from "./source.js";
import {
  type Decoration,
  lookOf,
  paddedLines,
  type Stretch,
  sliceSpans,
  spliceSpans,
  splitSpans,
  toComponent,
} from "./spans.js";

/** The source written afresh in its own format. A reset code in front keeps a typed "&6" from being a code. */
function rewritings(source: Source, motd: Motd): string[] {
  const { text } = source.draft;
  const hex = { hexOutput: "bungee" } as const;
  if (source.format === "minimessage") return [motd.toMiniMessage()];
  if (source.format === "json") return [JSON.stringify(motd.toJson())];
  if (source.format === "config") return [motd.toVelocity()];
  if (source.format === "properties" && !source.isJavaProperties)
    return [motd.toBedrockProperties(), motd.toMinecraft()];
  if (source.isJavaProperties) {
    const entry = source.propertiesEntry();
    const at = text.lastIndexOf(entry);
    const line = motd.toProperties(hex);
    return [line, line.replace("=", "=\\u00A7r")].map((spelling) =>
      at < 0 ? `${text}\n${spelling}` : text.slice(0, at) + spelling + text.slice(at + entry.length),
    );
  }
  const legacy = motd.toMinecraft(hex);
  const usesAmpersands = !text.includes("§") && text !== source.plain;
  return [...(usesAmpersands ? [legacy.replaceAll("§", "&")] : []), legacy, `§r${legacy}`];
}

function withSpans(source: Source, spans: Span[], smallChanges: string[]): Draft {
  const { edition } = source.draft;
  const motd = Motd.parse(toComponent(spans, edition), { edition });
  const wanted = lookOf(toSpans(motd));
  const candidates = [...smallChanges, ...rewritings(source, motd)].map((text) => ({ ...source.draft, text }));
  const sprites = source.sprites().filter((text) => motd.toPlain().includes(text));
  const readsBack = (draft: Draft) => {
    const result = Source.tryRead(draft);
    return result !== undefined && lookOf(result.spans) === wanted && (!sprites.length || result.sprites().length > 0);
  };
  const found = candidates.find(readsBack);
  if (!found && sprites.length > 0)
    throw new Error("This would turn a sprite into text. Make the change in the source.");
  // JSON can say everything else.
  return found ?? { ...source.draft, format: "json", text: JSON.stringify(motd.toJson()) };
}

/** Ways to put a MiniMessage tag around a stretch, the tidiest first. */
function taggings(source: Source, stretch: Stretch, tag: string | undefined, wanted: Span[]): string[] {
  const place = source.format === "minimessage" && source.sourceOf(stretch);
  if (!place) return [];
  const { text } = source.draft;
  const [before, inner, after] = [
    text.slice(0, place.start),
    text.slice(place.start, place.end),
    text.slice(place.end),
  ];
  const wrap = (content: string) => (tag ? `<${tag}>${content}</${tag.split(":")[0]}>` : content);
  const opening = /(?:<[^<>/]+>){0,8}$/.exec(before)?.[0] ?? "";
  const closing = /^(?:<\/[^<>]+>)*/.exec(after)?.[0] ?? "";
  const around = (content: string) =>
    before.slice(0, before.length - opening.length) + content + after.slice(closing.length);
  const lessOneTag = [...opening.matchAll(/<([^<>:]+)[^<>]*>/g)].flatMap(([open, name]) =>
    [inner, wrap(inner)].map((content) =>
      around(opening.replace(open, "") + content + closing.replace(`</${name}>`, "")),
    ),
  );
  return [
    text,
    ...lessOneTag,
    before + wrap(inner) + after,
    around(wrap(opening + inner + closing)),
    around(wrap(inner.replace(/<[^<>]+>/g, ""))),
    around(toMiniMessage(toComponent(wanted, source.draft.edition))),
  ];
}

function restyle(
  source: Source,
  stretch: Stretch,
  tag: string | undefined,
  style: (span: Span, index: number) => Span,
) {
  const styled = splitSpans(sliceSpans(source.spans, stretch.start, stretch.end)).map(style);
  return withSpans(source, spliceSpans(source.spans, stretch, styled), taggings(source, stretch, tag, styled));
}

/** Colours a stretch as a MiniMessage tag would: `red`, `#ff8800`, `gradient:red:blue` or `rainbow`. */
export function paint(source: Source, stretch: Stretch, tag: string): Draft {
  const length = [...source.plain.slice(stretch.start, stretch.end)].length;
  const colors = splitSpans(toSpans(`<${tag}>${"x".repeat(length)}`, { format: "minimessage" }));
  return restyle(source, stretch, tag, ({ colorName: _, ...span }, index) => ({
    ...span,
    ...colors[index],
    text: span.text,
  }));
}

export function isDecorated(source: Source, { start, end }: Stretch, decoration: Decoration): boolean {
  const visible = sliceSpans(source.spans, start, end).filter((span) => span.text.trim());
  return visible.length > 0 && visible.every((span) => span[decoration]);
}

export function toggleDecoration(source: Source, stretch: Stretch, decoration: Decoration): Draft {
  const wasOn = isDecorated(source, stretch, decoration);
  return restyle(source, stretch, wasOn ? `!${decoration}` : decoration, (span) => {
    const { [decoration]: _, ...without } = span;
    return wasOn ? without : { ...span, [decoration]: true };
  });
}

export function clearStyle(source: Source, stretch: Stretch): Draft {
  return restyle(source, stretch, undefined, ({ text }) => ({ text }));
}

/** The source with the same change as the text, where that leaves the style of the rest alone. */
function retypings(source: Source, stretch: Stretch, inserted: string): string[] {
  const place = source.sourceOf(stretch);
  if (!place) return [];
  const { text } = source.draft;
  const removed = text.slice(place.start, place.end);
  const spliced = (content: string) => text.slice(0, place.start) + content + text.slice(place.end);
  if (source.format !== "minimessage") {
    return removed === source.plain.slice(stretch.start, stretch.end) ? [spliced(inserted)] : [];
  }
  const tags = removed.match(/<(?!newline>|br>)[^<>]+>/g)?.join("") ?? "";
  if (tags && stretch.end - stretch.start === source.plain.length) return [];
  const escaped = toMiniMessage({ text: inserted }).replaceAll("<newline>", "\n");
  return [withoutEmptyTags(spliced(escaped + tags))];
}

function withoutEmptyTags(text: string): string {
  // Twice, for a colour inside a decoration.
  const empty = /<([^<>:/]{1,20})(?::[^<>]*)?><\/\1>/g;
  return text.replace(empty, "").replace(empty, "");
}

/** Replaces a stretch with text in the style that is there, or with spans that bring their own. */
export function replaceText(source: Source, stretch: Stretch, inserted: string | Span[]): Draft {
  if (typeof inserted !== "string") return withSpans(source, spliceSpans(source.spans, stretch, inserted), []);
  const { start, end } = stretch;
  // Only the text is compared, since a gradient spreads anew over it.
  const wanted = source.plain.slice(0, start) + inserted + source.plain.slice(end);
  const drafts = retypings(source, stretch, inserted).map((text) => ({ ...source.draft, text }));
  const styleAt = start === end ? Math.max(0, start - 1) : start;
  const [style] = sliceSpans(source.spans, styleAt, styleAt + 1);
  return (
    drafts.find((draft) => Source.tryRead(draft)?.plain === wanted) ??
    replaceText(source, stretch, [{ ...style, text: inserted }])
  );
}

function withPadding(source: Source, spans: Span[]): Draft {
  if (source.format !== "minimessage") return withSpans(source, spans, []);
  const paddings = paddedLines(spans).map(({ padding }) =>
    padding.map(({ text, bold }) => (bold ? `<b>${text}</b>` : text)).join(""),
  );
  let line = 0;
  const padded = source.draft.text.replace(
    /(^|\n|<newline>|<br>)(?: |<(?:b|bold)> +<\/(?:b|bold)>)*/g,
    (_, lineBreak: string) => lineBreak + (paddings[line++] ?? ""),
  );
  return withSpans(source, spans, [padded, padded.replace(/(?<! ) +$/gm, "")]);
}

export function alignCenter(source: Source): Draft {
  return withPadding(source, toSpans(center(source.draft.text, source.options)));
}

export function alignLeft(source: Source): Draft {
  return withPadding(
    source,
    paddedLines(source.spans).flatMap(({ rest }) => rest),
  );
}
