import type { Edition, Format, Input } from "../index.js";
import { textCss } from "./assets.js";
import { adoptEarlyProperties, BaseElement, reflect, View } from "./base.js";
import { messageOf } from "./message.js";
import { adoptAttribute, adoptWhenHydrated, isLostObject } from "./react.js";
import { reader } from "./reader.js";
import { drawSpans, joinLines, UNWRAPPED } from "./text.js";
import { type Tree, tree } from "./tree.js";

const LOST_OBJECT = 'The text attribute got an object. Pass JSON.stringify(text), and format="json"';

/** `<minecraft-motd>`: a MOTD in the game's font. It wraps as other text of the page does. */
export class MinecraftMotdElement extends BaseElement {
  static readonly observedAttributes = ["text", "edition", "format"];

  #text: Input;
  /** Whether the text is an attribute that a framework made of an object. */
  #isLost = false;
  readonly #view = new View(this, [textCss], () => this.#draw());

  /** Anything that `toHtml` takes. The attribute of the same name sets it too. */
  get text(): Input {
    return this.#text;
  }

  set text(value: Input) {
    this.#give(value, false);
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
    const isWanted = () => this.#text === undefined || this.#isLost;
    adoptWhenHydrated(this, "text", isWanted, (value) => this.#give(value as Input, false));
    this.#view.setConnected(true);
  }

  disconnectedCallback(): void {
    this.#view.setConnected(false);
  }

  attributeChangedCallback(name: string, _old: string | null, _value: string | null): void {
    if (name !== "text") this.#view.update();
    else
      adoptAttribute(this, name, (value) =>
        this.#give(value as Input, typeof value === "string" && isLostObject(value)),
      );
  }

  #give(text: Input, isLost: boolean): void {
    this.#text = text;
    this.#isLost = isLost;
    this.#view.update();
  }

  #draw(): Tree {
    if (this.#isLost) return tree("span", { class: "motd problem" }, [LOST_OBJECT]);
    // The package checks these values, and its message names the valid ones.
    const { edition, format } = this;
    try {
      // The page does the wrapping.
      const lines = reader().lines(this.#text, {
        ...UNWRAPPED,
        ...(edition && { edition }),
        ...(format && { format }),
      });
      return tree("span", { class: "motd" }, drawSpans(joinLines(lines)));
    } catch (error) {
      return tree("span", { class: "motd problem" }, [messageOf(error)]);
    }
  }
}
