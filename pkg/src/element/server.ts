import type { Status } from "../index.js";
import { serverCss, textCss } from "./assets.js";
import { adoptEarlyProperties, BaseElement, reflect, View } from "./base.js";
import type { Answer } from "./fetch-status.js";
import { drawIcon } from "./icons.js";
import { Poller } from "./poller.js";
import { adoptAttribute, adoptWhenHydrated } from "./react.js";
import { drawRow, type RowState, type StatusInput, stateOf } from "./row.js";
import { watchServedIcon } from "./served-icon.js";
import { attachTooltip } from "./tooltip.js";
import { toNode } from "./tree.js";

/** `<minecraft-server>`: a row of the game's server list. */
export class MinecraftServerElement extends BaseElement {
  static readonly observedAttributes = ["status", "name", "src", "refresh", "protocol"];

  #given: RowState = {};
  /** What came from `src`. It is shown in place of what was given. */
  #loaded: RowState | undefined;
  #poller: Poller | undefined;
  /** What `serverHtml` drew, until its icon is taken. */
  #served: ParentNode | undefined = this.shadowRoot?.querySelector(".row") ?? this.shadowRoot ?? undefined;
  #stopWatchingIcon: (() => void) | undefined;
  readonly #view = new View(
    this,
    [textCss, serverCss],
    () => drawRow(this.#loaded ?? this.#given, this.name, this.getAttribute("protocol")),
    (row) => this.#enliven(row),
  );

  /** The status that is shown. It may be set to a status or a server's own reply, as an object or as JSON. */
  get status(): Status | undefined {
    return (this.#loaded ?? this.#given).status;
  }

  set status(value: StatusInput) {
    this.#give(stateOf(value));
  }

  /** The first line. Default: the status's `address`. */
  get name(): string | null {
    return this.getAttribute("name");
  }

  set name(value: string | null | undefined) {
    reflect(this, "name", value);
  }

  /** The URL from which the row loads its status, once it is visible. */
  get src(): string | null {
    return this.getAttribute("src");
  }

  set src(value: string | null | undefined) {
    reflect(this, "src", value);
  }

  /** The seconds between loads, or 0 to load once. */
  get refresh(): number {
    return Number(this.getAttribute("refresh")) || 0;
  }

  set refresh(value: number | string | null | undefined) {
    reflect(this, "refresh", value);
  }

  /** The protocol number of the client that the row is drawn for. A server with another shows its version. */
  get protocol(): number | null {
    const value = this.getAttribute("protocol");
    return value ? Number(value) : null;
  }

  set protocol(value: number | string | null | undefined) {
    reflect(this, "protocol", value);
  }

  connectedCallback(): void {
    adoptEarlyProperties(this, ["status", "name", "src", "refresh", "protocol"]);
    const isWanted = () => this.status === undefined;
    adoptWhenHydrated(this, "status", isWanted, (value) => this.#give(stateOf(value)));
    this.#view.setConnected(true);
    this.#poller?.start(this);
  }

  disconnectedCallback(): void {
    this.#view.setConnected(false);
    this.#poller?.stop();
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "status") adoptAttribute(this, name, (given) => this.#giveAttribute(given));
    else if (name === "refresh") this.#poller?.refreshEvery(Number(value));
    else if (name !== "src") this.#view.update();
    else if (value !== old) this.#follow(value);
  }

  #giveAttribute(value: StatusInput): void {
    const state = stateOf(value, "The status attribute");
    this.#give(state);
    if ((state.status?.favicon as unknown) !== true) return;
    this.#stopWatchingIcon = watchServedIcon(this, this.#served, (favicon) => {
      this.#served = undefined;
      // In the attribute, it outlasts a copy of the element.
      this.setAttribute("status", JSON.stringify({ ...state.status, favicon }));
    });
  }

  #give(state: RowState): void {
    this.#stopWatchingIcon?.();
    this.#given = state;
    if (state.status || state.problem) this.#loaded = undefined;
    this.#view.update();
  }

  #follow(url: string | null): void {
    this.#poller?.stop();
    this.#poller = url?.trim() ? new Poller(url, (answer) => this.#receive(answer)) : undefined;
    this.#poller?.refreshEvery(Number(this.getAttribute("refresh")));
    if (this.isConnected) this.#poller?.start(this);
    this.#loaded = undefined;
    this.#view.update();
  }

  #receive(answer: Answer): void {
    // A busy service has only asked us to wait, so a status that is shown stays.
    if (answer.kind === "busy" && this.status) return;
    const isLoaded = answer.kind === "status";
    this.#loaded = isLoaded
      ? { status: answer.status }
      : { problem: { headline: "Can't load the status", cause: answer.cause } };
    this.#view.update();
    this.dispatchEvent(new Event(isLoaded ? "load" : "error"));
  }

  #enliven(row: Element): void {
    const sample = row.querySelector<HTMLElement>(".sample");
    if (sample) attachTooltip(sample);
    const icon = row.querySelector("img");
    if (!icon) return;
    const shown = this.shadowRoot?.querySelector("img");
    // A new element would blink while it decodes the same picture.
    if (shown?.src === icon.src && shown.naturalWidth > 0) icon.replaceWith(shown);
    else icon.addEventListener("error", () => icon.replaceWith(toNode(drawIcon(undefined))));
  }
}
