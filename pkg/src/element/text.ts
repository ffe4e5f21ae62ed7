// Draws spans exactly as wide as `layout` says. Our font has the game's advances; any other character gets a box.
import type { LineSpan } from "../index.js";
import { boxedCharacter } from "./assets.js";
import { reader } from "./reader.js";
import { type Child, type Tree, tree } from "./tree.js";

const DECORATIONS = ["bold", "italic", "underlined", "strikethrough"] as const;
const PIXELS_PER_EM = 8;
/** Minifiers unescape a string, which a page that is not UTF-8 would then garble. */
export const ELLIPSIS: string = decodeURIComponent("%E2%80%A6");
/** As the game reads a server's words. */
export const AS_THE_GAME = { ampersand: false, hex: false } as const;
/** For `Reader.lines`, where a line ends at a line feed only. */
export const UNWRAPPED = { width: 1_000_000, maxLines: 1_000_000 };
/** Each box is an element, so a huge text has them in its first characters only. */
const MAX_BOXED_LENGTH = 4096;

const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** A browser hides these, such as the U+FE0F of a pasted heart. The game draws Unifont's dotted box for each. */
const UNSEEN = /^\p{DI}$/u;
/** What a system font must shape as one: a right-to-left word, a flag, or a character with its marks and joins. */
const CLUSTER =
  /\p{DI}|[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+|\p{RI}{2}|.(?:(?!\p{DI})[\p{M}\p{EMod}]|\u200c|\u200d\p{ExtPict})*/gsu;
/** A page may wrap beside any box. That suits scripts with no spaces, and words too long for a line. */
const UNBROKEN_WORD = /^[^\s\u2e80-\u9fff]{2,24}$/;

function isUnboxed(text: string): boolean {
  return !boxedCharacter.test(text);
}

function boxAttributes(span: LineSpan, className: string): Tree["attributes"] {
  return { class: className, style: `width:${reader().width(span) / PIXELS_PER_EM}em` };
}

function drawBox(span: LineSpan): Tree {
  const className = span.obfuscated ? "box obfuscated" : UNSEEN.test(span.text) ? "box unseen" : "box";
  const box = tree("span", boxAttributes(span, className), [span.text]);
  // A box has no direction, so the words of a sentence would stand in the wrong order.
  return RIGHT_TO_LEFT.test(span.text) ? tree("span", { class: "rtl" }, [box]) : box;
}

/** We have none of the game's pictures, so a square stands in. */
function drawSprite(span: LineSpan): Tree {
  return tree("span", { ...boxAttributes(span, "box sprite"), role: "img", "aria-label": span.text, title: span.text });
}

/** Noise covers the whole of its element, so here that is each run and each box, and not the span. */
function drawRun(text: string, span: LineSpan): Child {
  return span.obfuscated ? tree("span", { class: "obfuscated" }, [text]) : text;
}

function drawWord(word: string, span: LineSpan): Child[] {
  if (isUnboxed(word)) return [drawRun(word, span)];
  const parts = Array.from(word.matchAll(CLUSTER), ([text]) =>
    isUnboxed(text) ? drawRun(text, span) : drawBox({ ...span, text }),
  );
  return UNBROKEN_WORD.test(word) ? [tree("span", { class: "word" }, parts)] : parts;
}

function drawMixed(span: LineSpan, boxedLength: number): Child[] {
  // Never between the halves of a surrogate pair.
  const head = span.text.slice(0, boxedLength).replace(/[\ud800-\udbff]$/, "");
  const words = head.split(/( +|\n)/).filter(Boolean);
  const rest = span.text.slice(head.length);
  return [...words.flatMap((word) => drawWord(word, span)), ...(rest ? [drawRun(rest, span)] : [])];
}

export function drawSpans(spans: readonly LineSpan[], maxBoxedLength = MAX_BOXED_LENGTH): Tree[] {
  let boxedLength = maxBoxedLength;
  return spans.map((span) => {
    const classes = DECORATIONS.filter((name) => span[name]).map((name) => `mc-${name}`);
    const style = [span.color && `color:${span.color}`, span.shadowColor && `--motd-shadow:${span.shadowColor}`];
    let children: Child[] = [span.text];
    if (span.sprite) {
      children = [drawSprite(span)];
    } else if (boxedLength > 0 && !isUnboxed(span.text)) {
      children = drawMixed(span, boxedLength);
      boxedLength -= span.text.length;
    } else if (span.obfuscated) {
      classes.push("obfuscated");
    }
    const attributes = { class: classes.join(" ") || undefined, style: style.filter(Boolean).join(";") || undefined };
    return tree("span", attributes, children);
  });
}

/** Text with no style of its own. */
export function drawPlain(text: string): Child[] {
  return isUnboxed(text) ? [text] : drawMixed({ text }, MAX_BOXED_LENGTH);
}

/** Lines as one text. */
export function joinLines(lines: LineSpan[][]): LineSpan[] {
  return lines.flatMap((spans) => [{ text: "\n" }, ...spans]).slice(1);
}
