// Draws spans exactly as wide as `layout` says. Our font has the game's advances; any other character gets a box.
import { advances, type LineSpan } from "../index.js";
import { fontCharacters } from "./assets.js";
import { type Child, type Tree, tree } from "./tree.js";

const DECORATIONS = ["bold", "italic", "underlined", "strikethrough"] as const;
const PIXELS_PER_EM = 8;
const UNBOXED = new Set(`${fontCharacters}\n`);
/** Each box is an element, so a huge text has them in its first characters only. */
const MAX_BOXED_LENGTH = 4096;

const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** What a system font must shape as one: a right-to-left word, a flag, or a character with its marks and joins. */
const CLUSTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+|\p{RI}{2}|.(?:[\p{M}\p{EMod}\u200c]|\u200d.?)*/gsu;
/** A page may wrap beside any box. That suits scripts with no spaces, and words too long for a line. */
const UNBROKEN_WORD = /^[^\s\u2e80-\u9fff]{2,24}$/;

function isUnboxed(text: string): boolean {
  for (const character of text) if (!UNBOXED.has(character)) return false;
  return true;
}

function boxAttributes(span: LineSpan, className: string): Tree["attributes"] {
  const width = advances(span).reduce((sum, advance) => sum + advance, 0);
  return { class: className, style: `width:${width / PIXELS_PER_EM}em` };
}

function drawBox(span: LineSpan): Tree {
  const box = tree("span", boxAttributes(span, span.obfuscated ? "box obfuscated" : "box"), [span.text]);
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
