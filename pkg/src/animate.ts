import { isRendered } from "./element/host.js";
import { forgetWidths, Noise } from "./element/noise.js";

const SELECTOR = ".motd span.obfuscated";
const FRAME_MS = 50;
/** Past this many characters, spans take turns. */
const CHARACTERS_PER_FRAME = 1000;

/** Scrambles every span that is on screen, on one timer. */
class Animator {
  readonly #spans = new Map<Element, { noise: Noise; watchers: number }>();
  readonly #onScreen = new Set<Noise>();
  /** Those on screen that show no noise yet. Under reduced motion, only they are drawn. */
  readonly #undrawn = new Set<Noise>();
  readonly #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #viewport = new IntersectionObserver((entries) => this.#noteVisibility(entries));
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor() {
    this.#reducedMotion.addEventListener("change", () => this.#schedule());
    document.addEventListener("visibilitychange", () => this.#schedule());
    document.fonts.addEventListener("loadingdone", () => {
      forgetWidths();
      for (const { noise } of this.#spans.values()) noise.invalidate();
      this.redraw();
    });
  }

  watch(span: Element): void {
    const entry = this.#spans.get(span) ?? { noise: new Noise(span), watchers: 0 };
    entry.watchers++;
    this.#spans.set(span, entry);
    this.#viewport.observe(span);
  }

  unwatch(span: Element): void {
    const entry = this.#spans.get(span);
    if (!entry || --entry.watchers > 0) return;
    this.#spans.delete(span);
    this.#viewport.unobserve(span);
    this.#onScreen.delete(entry.noise);
    this.#undrawn.delete(entry.noise);
    entry.noise.remove();
    this.#schedule();
  }

  #noteVisibility(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      const noise = this.#spans.get(target)?.noise;
      if (!noise) continue;
      for (const set of [this.#onScreen, this.#undrawn]) set[isIntersecting ? "add" : "delete"](noise);
    }
    this.#draw(this.#undrawn);
  }

  /** Draws what is on screen once more, even under reduced motion. */
  redraw(): void {
    for (const noise of this.#onScreen) this.#undrawn.add(noise);
    this.#schedule();
  }

  #due(): Set<Noise> {
    return this.#reducedMotion.matches ? this.#undrawn : this.#onScreen;
  }

  #schedule(): void {
    if (this.#due().size > 0 && !document.hidden) {
      this.#timer ??= setInterval(() => this.#draw(this.#due()), FRAME_MS);
    } else {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
  }

  #draw(spans: Set<Noise>): void {
    let budget = CHARACTERS_PER_FRAME;
    for (const noise of [...spans]) {
      if (budget <= 0) break;
      budget -= Math.max(1, noise.scramble());
      this.#undrawn.delete(noise);
      // To the back of the queue.
      this.#onScreen.delete(noise);
      this.#onScreen.add(noise);
    }
    this.#schedule();
  }
}

let pageAnimator: Animator | undefined;

/**
 * Animates the obfuscated text of `toHtml` output under `root`, that which is added later too.
 * Returns a function that stops it and shows the real text. Does nothing where there is no DOM.
 */
export function animateObfuscated(root: ParentNode | undefined = globalThis.document): () => void {
  if (!root || !isRendered()) return () => {};
  pageAnimator ??= new Animator();
  const animator = pageAnimator;
  let watched = new Set<Element>();
  const watchOnly = (spans: Iterable<Element>) => {
    const next = new Set(spans);
    for (const span of next) if (!watched.delete(span)) animator.watch(span);
    for (const span of watched) animator.unwatch(span);
    watched = next;
  };
  const scan = () => watchOnly(Array.from(root.querySelectorAll(SELECTOR)));
  const changes = new MutationObserver((records) => {
    scan();
    const isEdited = ({ target }: MutationRecord) =>
      [target, target.parentNode].some((node) => watched.has(node as Element));
    if (records.some(isEdited)) animator.redraw();
  });
  changes.observe(root, { subtree: true, childList: true, characterData: true });
  scan();
  return () => {
    changes.disconnect();
    watchOnly([]);
  };
}
