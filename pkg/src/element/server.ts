import { layout, type Status } from "../index.js";
import { serverCss, textCss } from "./assets.js";
import { adoptEarlyProperty, BaseElement, shadowView } from "./base.js";
import { drawSpans, messageOf, node } from "./draw.js";
import { drawIcon, drawNoConnection, drawPing } from "./icons.js";
import { drawPlayers } from "./players.js";
import { type RowStatus, readStatus } from "./status.js";

/** More than fit in a row. Without them, characters of no width could make a line as long as a file. */
const MAX_LABEL_LENGTH = 300;
const MAX_SPANS_IN_LINE = 300;

/** `<minecraft-server>`: a row of the game's server list. */
export class MinecraftServerElement extends BaseElement {
  static readonly observedAttributes = ["status", "name"];

  #status: Status | undefined;
  #attributeError: string | undefined;
  readonly #update = shadowView(this, [textCss, serverCss], () => this.#draw());

  /** A status from `parseStatus` or the `motdkit` command. The attribute of the same name takes it as JSON. */
  get status(): Status | undefined {
    return this.#status;
  }

  set status(value: Status | null | undefined) {
    this.#status = value ?? undefined;
    this.#attributeError = undefined;
    this.#update();
  }

  connectedCallback(): void {
    adoptEarlyProperty(this, "status");
    this.#update();
  }

  disconnectedCallback(): void {
    this.#update();
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "status") {
      try {
        this.#status = JSON.parse(value ?? "null") ?? undefined;
        this.#attributeError = undefined;
      } catch (error) {
        this.#status = undefined;
        this.#attributeError = messageOf(error);
      }
    }
    this.#update();
  }

  #draw(): Node {
    const status = readStatus(this.#status);
    const name = this.getAttribute("name") ?? (status.address || "Minecraft Server");
    if (this.#attributeError) {
      return drawRow(status, name, [], drawProblem("The status attribute is not JSON", this.#attributeError));
    }
    if (!this.#status) return drawRow(status, name, [drawPing(undefined)], [drawLabel("line", "Pinging…")]);
    if (status.failure !== undefined) {
      return drawRow(status, name, [drawNoConnection()], drawProblem("Offline", status.failure));
    }
    return drawRow(status, name, [drawPlayers(status), drawPing(status.latencyMs)], drawMotd(status));
  }
}

function drawRow(status: RowStatus, name: string, indicators: Node[], lines: Node[]): Node {
  const title = drawLabel("name", name);
  const motd = node("div", "", ...lines);
  title.part.add("name");
  motd.part.add("motd");
  return node("div", "row", drawIcon(status.favicon), node("div", "heading", title, ...indicators), motd);
}

function drawMotd({ motd, edition }: RowStatus): Node[] {
  try {
    const { lines } = layout(motd, { edition, ampersand: false, hex: false });
    return lines.map(({ spans }) => drawSpans(node("div", "motd line"), spans.slice(0, MAX_SPANS_IN_LINE)));
  } catch (error) {
    return drawProblem("Can't read this MOTD", messageOf(error));
  }
}

function drawProblem(headline: string, cause: string): Node[] {
  return [drawLabel("line problem", headline), drawLabel("line cause", cause)];
}

function drawLabel(className: string, text: string): HTMLElement {
  const shown = text.slice(0, MAX_LABEL_LENGTH).replace(/\s+/g, " ");
  const label = node("div", `motd ${className}`, shown);
  label.title = shown;
  return label;
}
