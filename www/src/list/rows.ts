/** Rows beyond each edge of the screen, so that Tab and quick scrolling find them there. */
const SPARE_ROWS = 6;

/** A list of equally high rows that scrolls with the page. Only the rows near the screen exist. */
export class VirtualRows<Item> {
  readonly #list: HTMLElement;
  readonly #drawRow: (item: Item) => HTMLElement;
  readonly #drawn = new Map<number, HTMLElement>();
  #items: readonly Item[] = [];

  /** The style sheet sizes the list from `--rows`, and places a row from `--index`. */
  constructor(list: HTMLElement, drawRow: (item: Item) => HTMLElement) {
    this.#list = list;
    this.#drawRow = drawRow;
    addEventListener("scroll", () => this.#update(), { passive: true });
    addEventListener("resize", () => this.#update());
    // Also reports when the list comes out of hiding.
    new ResizeObserver(() => this.#update()).observe(list);
  }

  /** A row whose item has not moved is kept, and with it the focus. */
  show(items: readonly Item[]): void {
    for (const [index, row] of this.#drawn) {
      row.ariaSetSize = String(items.length);
      if (items[index] === this.#items[index]) continue;
      row.remove();
      this.#drawn.delete(index);
    }
    this.#items = items;
    this.#list.style.setProperty("--rows", String(items.length));
    this.#update();
  }

  #update(): void {
    const { top, height } = this.#list.getBoundingClientRect();
    if (height === 0) return;
    const rowHeight = height / this.#items.length;
    const first = Math.max(0, Math.floor(-top / rowHeight) - SPARE_ROWS);
    const end = Math.min(this.#items.length, Math.ceil((innerHeight - top) / rowHeight) + SPARE_ROWS);
    for (const [index, row] of this.#drawn) {
      if ((index >= first && index < end) || row.contains(document.activeElement)) continue;
      row.remove();
      this.#drawn.delete(index);
    }
    for (let index = first; index < end; index++) {
      const item = this.#items[index];
      if (item === undefined || this.#drawn.has(index)) continue;
      const row = this.#drawRow(item);
      row.style.setProperty("--index", String(index));
      row.ariaPosInSet = String(index + 1);
      row.ariaSetSize = String(this.#items.length);
      // In order, for the keyboard and screen readers.
      const next = Math.min(...[...this.#drawn.keys()].filter((other) => other > index));
      this.#list.insertBefore(row, this.#drawn.get(next) ?? null);
      this.#drawn.set(index, row);
    }
  }
}
