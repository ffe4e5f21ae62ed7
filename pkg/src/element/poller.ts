import { type Answer, fetchStatus } from "./fetch-status.js";
import { watchVisibility } from "./visibility.js";

const MIN_REFRESH_SECONDS = 1;
const FIRST_RETRY_SECONDS = 2;
const MAX_RETRY_SECONDS = 300;
/** A timer of over 24 days would fire at once. */
const MAX_TIMER_MS = 86_400_000;

/** Decides when to ask one URL for its status: only while the element is visible, and one request at a time. */
export class Poller {
  readonly #url: string;
  readonly #deliver: (answer: Answer) => void;
  #refreshSeconds = Infinity;
  #isVisible = false;
  #answeredAt: number | undefined;
  #failures = 0;
  /** After a failure that may pass, it takes the place of the refresh. */
  #retrySeconds: number | undefined;
  #request: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(url: string, deliver: (answer: Answer) => void) {
    this.#url = url;
    this.#deliver = deliver;
  }

  /** Anything but a positive number means never. */
  refreshEvery(seconds: number): void {
    this.#refreshSeconds = seconds > 0 ? Math.max(seconds, MIN_REFRESH_SECONDS) : Infinity;
    this.#schedule();
  }

  start(element: Element): void {
    this.#stopWatching ??= watchVisibility(element, (isVisible) => {
      this.#isVisible = isVisible;
      this.#schedule();
    });
  }

  stop(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#isVisible = false;
    this.#request?.abort();
    this.#request = undefined;
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    if (!this.#isVisible || this.#request) return;
    const seconds = this.#retrySeconds ?? this.#refreshSeconds;
    // By the wall clock, which goes on while a laptop sleeps.
    const waitMs = this.#answeredAt === undefined ? 0 : this.#answeredAt + seconds * 1000 - Date.now();
    if (waitMs <= 0) void this.#ask();
    else if (waitMs < Infinity) this.#timer = setTimeout(() => this.#schedule(), Math.min(waitMs, MAX_TIMER_MS));
  }

  async #ask(): Promise<void> {
    const request = new AbortController();
    this.#request = request;
    const answer = await fetchStatus(this.#url, this.#answeredAt === undefined ? "default" : "no-cache", request);
    if (this.#request !== request) return;
    // Lets go of a body that was not read.
    if (answer.kind !== "status") request.abort();
    this.#request = undefined;
    this.#answeredAt = Date.now();
    this.#noteOutcome(answer);
    this.#schedule();
    this.#deliver(answer);
  }

  #noteOutcome(answer: Answer): void {
    if (answer.kind === "status" || answer.kind === "mistake") {
      this.#failures = 0;
      this.#retrySeconds = undefined;
      return;
    }
    const backOff = Math.min(FIRST_RETRY_SECONDS * 2 ** this.#failures++, MAX_RETRY_SECONDS);
    // Spread out, or the rows of a page would all come back at once.
    this.#retrySeconds = Math.max(answer.waitSeconds ?? 0, backOff) + (Math.random() * backOff) / 2;
  }
}
