import { byId, onClick } from "./dom.js";

const NEWS_MS = 5000;
const notice = byId("notice", HTMLElement);
const text = byId("notice-text", HTMLElement);
let timer: ReturnType<typeof setTimeout> | undefined;

function show(kind: "news" | "problem" | "none", message: string): void {
  clearTimeout(timer);
  notice.dataset.kind = kind;
  text.textContent = message;
  if (kind === "news") timer = setTimeout(dismissNotice, NEWS_MS);
}

export function dismissNotice(): void {
  show("none", "");
}

/** Good news, which goes away by itself. */
export function announce(message: string): void {
  show("news", message);
}

/** Stays until it is dismissed. */
export function complain(message: string): void {
  show("problem", message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs an action, and shows its failure after `context`. */
export async function reporting(context: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    complain(`${context}: ${messageOf(error)}`);
  }
}

/** Where the browser refuses, selects the field that shows the text. */
export async function copy(content: string, what: string, field: { select(): void }): Promise<void> {
  try {
    await navigator.clipboard.writeText(content);
    announce(`Copied ${what}.`);
  } catch {
    field.select();
    complain("The browser does not allow copying here. The text is selected: copy it from there.");
  }
}

onClick("notice-close", dismissNotice);
