// Noise is drawn in a shadow root of the span, so the page's own text never changes: that is what screen readers,
// the clipboard and frameworks see. Each character holds its place unseen, so nothing moves, whatever the font.

const CSS = `
.all, .cell { position: relative }
slot { display: block; position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
.all, .noise, .cell, .cell::after { text-decoration: inherit }
.noise { -webkit-user-select: none; user-select: none }
.cell::before { content: attr(data-real); visibility: hidden }
.cell::after {
  content: attr(data-noise); position: absolute; inset: 0; white-space: pre;
  display: flex; align-items: center; justify-content: center;
}`;
const ASCII = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
/** ASCII has few wide characters. These are «»¶Ð¤©®¼½¾Ææ—™Œœ, by number so that no minifier leaves ASCII. */
const WIDE = [171, 187, 182, 208, 164, 169, 174, 188, 189, 190, 198, 230, 8212, 8482, 338, 339];
const POOL = [...ASCII, ...WIDE.map((code) => String.fromCharCode(code))];
/** The rest of a longer span stays as it is. */
const MAX_CELLS = 512;

let sheet: CSSStyleSheet | undefined;
let ruler: CanvasRenderingContext2D | null | undefined;
const ownRoots = new WeakSet<ShadowRoot>();
const choicesByFont = new Map<string, string[]>();

/** Call when a font has loaded, as widths change with it. */
export function forgetWidths(): void {
  choicesByFont.clear();
}

/** The characters whose width is nearest to that of `character`. */
function choicesFor(character: string, font: string): string[] {
  ruler ??= document.createElement("canvas").getContext("2d");
  const context = ruler;
  if (!context) return POOL;
  context.font = font;
  const widthOf = (text: string) => Math.round(context.measureText(text).width);
  const width = widthOf(character);
  const key = `${width} ${font}`;
  let choices = choicesByFont.get(key);
  if (!choices) {
    const misses = POOL.map((choice) => Math.abs(widthOf(choice) - width));
    // Where few characters are as wide, the next best ones keep the noise moving.
    const allowed = [...misses].sort((a, b) => a - b)[1] ?? 0;
    choices = POOL.filter((_, index) => (misses[index] ?? 0) <= allowed);
    choicesByFont.set(key, choices);
  }
  return choices;
}

function span(className: string): HTMLElement {
  return Object.assign(document.createElement("span"), { className });
}

/** The noise over one span. */
export class Noise {
  readonly #host: Element;
  #text: string | undefined;
  #cells: { element: HTMLElement; choices: string[] }[] = [];

  constructor(host: Element) {
    this.#host = host;
  }

  /** Draws new noise, and returns the number of characters that took. */
  scramble(): number {
    const text = Array.from(this.#host.childNodes, (child) => (child.nodeName === "BR" ? "\n" : child.textContent));
    if (text.join("") !== this.#text) this.#cover(text.join(""));
    for (const { element, choices } of this.#cells) {
      element.setAttribute("data-noise", choices[Math.floor(Math.random() * choices.length)] ?? "");
    }
    return this.#cells.length;
  }

  /** Makes the next `scramble` measure again. */
  invalidate(): void {
    this.#text = undefined;
  }

  /** Shows the real text again. A shadow root cannot be taken off. */
  remove(): void {
    const root = this.#host.shadowRoot;
    if (!root || !ownRoots.has(root)) return;
    root.adoptedStyleSheets = [];
    root.replaceChildren(document.createElement("slot"));
  }

  #cover(text: string): void {
    this.#text = text;
    this.#cells = [];
    if (!this.#host.shadowRoot) ownRoots.add(this.#host.attachShadow({ mode: "open" }));
    const root = this.#host.shadowRoot;
    if (!root || !ownRoots.has(root)) return;

    const { fontWeight, fontFamily } = getComputedStyle(this.#host);
    const noise = span("noise");
    noise.setAttribute("aria-hidden", "true");
    let covered = 0;
    for (const character of text) {
      if (noise.childNodes.length === MAX_CELLS) break;
      covered += character.length;
      if (/\s/.test(character)) {
        noise.append(character);
        continue;
      }
      const element = noise.appendChild(span("cell"));
      element.setAttribute("data-real", character);
      this.#cells.push({ element, choices: choicesFor(character, `${fontWeight} 16px ${fontFamily}`) });
    }
    noise.append(text.slice(covered));

    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(CSS);
    }
    const all = span("all");
    all.append(document.createElement("slot"), noise);
    root.adoptedStyleSheets = [sheet];
    root.replaceChildren(all);
  }
}
