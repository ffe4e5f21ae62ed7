import { type Edition, type Format, type Input, toSpans } from "../index.js";
import { textCss } from "./assets.js";
import { adoptEarlyProperty, BaseElement, shadowView } from "./base.js";
import { drawSpans, messageOf, node } from "./draw.js";

/** `<minecraft-motd>`: a MOTD in the game's font. It wraps as other text of the page does. */
export class MinecraftMotdElement extends BaseElement {
  static readonly observedAttributes = ["text", "edition", "format"];

  #text: Input;
  readonly #update = shadowView(this, [textCss], () => this.#draw());

  /** Anything that `toHtml` takes. The attribute of the same name sets it too. */
  get text(): Input {
    return this.#text;
  }

  set text(value: Input) {
    this.#text = value;
    this.#update();
  }

  connectedCallback(): void {
    adoptEarlyProperty(this, "text");
    this.#update();
  }

  disconnectedCallback(): void {
    this.#update();
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "text") this.#text = value;
    this.#update();
  }

  #draw(): Node {
    // The package checks these values, and its message names the valid ones.
    const edition = this.getAttribute("edition") as Edition | null;
    const format = this.getAttribute("format") as Format | null;
    try {
      const spans = toSpans(this.#text, { ...(edition && { edition }), ...(format && { format }) });
      return drawSpans(node("span", "motd"), spans);
    } catch (error) {
      return node("span", "motd problem", messageOf(error));
    }
  }
}
