import { type Edition, type Format, type Input, layout } from "../index.js";
import { textCss } from "./assets.js";
import { adoptEarlyProperties, BaseElement, reflect, View } from "./base.js";
import { adoptHydratedProperty } from "./hydration.js";
import { messageOf } from "./message.js";
import { drawSpans } from "./text.js";
import { type Tree, tree } from "./tree.js";

/** The page does the wrapping. `layout` is asked because only its spans tell a sprite from text. */
const UNWRAPPED = { width: 1_000_000, maxLines: 1_000_000 };

/** `<minecraft-motd>`: a MOTD in the game's font. It wraps as other text of the page does. */
export class MinecraftMotdElement extends BaseElement {
  static readonly observedAttributes = ["text", "edition", "format"];

  #text: Input;
  readonly #view = new View(this, [textCss], () => this.#draw());

  /** Anything that `toHtml` takes. The attribute of the same name sets it too. */
  get text(): Input {
    return this.#text;
  }

  set text(value: Input) {
    this.#text = value;
    this.#view.update();
  }

  /** Whose codes and colours apply. Default: `"java"`. */
  get edition(): Edition | null {
    return this.getAttribute("edition") as Edition | null;
  }

  set edition(value: Edition | null | undefined) {
    reflect(this, "edition", value);
  }

  /** The format of a string. Default: `"legacy"`. */
  get format(): Format | null {
    return this.getAttribute("format") as Format | null;
  }

  set format(value: Format | null | undefined) {
    reflect(this, "format", value);
  }

  connectedCallback(): void {
    adoptEarlyProperties(this, ["text", "edition", "format"]);
    adoptHydratedProperty(this, "text");
    this.#view.setConnected(true);
  }

  disconnectedCallback(): void {
    this.#view.setConnected(false);
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "text") this.#text = value;
    this.#view.update();
  }

  #draw(): Tree {
    // The package checks these values, and its message names the valid ones.
    const { edition, format } = this;
    try {
      const { lines } = layout(this.#text, { ...UNWRAPPED, ...(edition && { edition }), ...(format && { format }) });
      const spans = lines.flatMap((line) => [{ text: "\n" }, ...line.spans]).slice(1);
      return tree("span", { class: "motd" }, drawSpans(spans));
    } catch (error) {
      return tree("span", { class: "motd problem" }, [messageOf(error)]);
    }
  }
}
