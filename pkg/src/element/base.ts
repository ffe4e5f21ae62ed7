import { animateObfuscated } from "../animate.js";
import { isRendered } from "./host.js";
import { reader, redraws } from "./reader.js";
import { type Tree, toNode } from "./tree.js";

// Server-side rendering imports the elements where there is no DOM.
export const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

const sheets = new Map<string, CSSStyleSheet>();

/** Style sheets made by script pass any Content-Security-Policy. */
function sheetOf(css: string): CSSStyleSheet {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  return sheet;
}

/** An element's shadow root. It is drawn while the element is in a page, and its obfuscated text is animated. */
export class View {
  readonly #root: ShadowRoot;
  readonly #draw: () => Tree;
  readonly #enliven: ((drawn: Element) => void) | undefined;
  readonly #redraw = () => this.update();
  #isConnected = false;
  #stopAnimating: (() => void) | undefined;

  /** `enliven` adds listeners to what was drawn, before that replaces what is shown. */
  constructor(host: HTMLElement, css: string[], draw: () => Tree, enliven?: (drawn: Element) => void) {
    // Attaching would empty a root that came from the server.
    this.#root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
    this.#draw = draw;
    this.#enliven = enliven;
    if (isRendered()) this.#root.adoptedStyleSheets = css.map(sheetOf);
  }

  /** An upgrade reports each attribute before this, so the first drawing has them all. */
  setConnected(isConnected: boolean): void {
    this.#isConnected = isConnected;
    redraws[isConnected ? "add" : "delete"](this.#redraw);
    this.update();
  }

  update(): void {
    this.#stopAnimating?.();
    this.#stopAnimating = undefined;
    if (!this.#isConnected) return;
    if (isRendered()) reader().addFont?.();
    const root = this.#root;
    const hadFocus = root.querySelector(":focus") !== null;
    const drawn = toNode(this.#draw());
    this.#enliven?.(drawn);
    root.replaceChildren(drawn);
    if (hadFocus) root.querySelector<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
    if (root.querySelector(".obfuscated")) this.#stopAnimating = animateObfuscated(root);
  }
}

/** A property that was set before the element was defined hides the class's own setter: set it again. */
export function adoptEarlyProperties<Host extends HTMLElement>(host: Host, names: (keyof Host)[]): void {
  for (const name of names) {
    if (!Object.hasOwn(host, name)) continue;
    const value = host[name];
    delete host[name];
    host[name] = value;
  }
}

/** The setter of a property that stands for an attribute. */
export function reflect(host: HTMLElement, name: string, value: string | number | null | undefined): void {
  if (value === null || value === undefined) host.removeAttribute(name);
  else host.setAttribute(name, String(value));
}
