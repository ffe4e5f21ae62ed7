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

/** WebKit allows it only during the click, so text that is still being made goes in as a promise. */
async function writeClipboard(content: string | Promise<string>): Promise<void> {
  if (typeof content === "string") return navigator.clipboard.writeText(content);
  if (!globalThis.ClipboardItem) return navigator.clipboard.writeText(await content);
  const blob = content.then((text) => new Blob([text], { type: "text/plain" }));
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** Where the browser refuses, selects the field that shows the text. Call it before any `await`. */
export async function copy(content: string | Promise<string>, what: string, field: { select(): void }): Promise<void> {
  try {
    await writeClipboard(content);
    announce(`Copied ${what}.`);
  } catch {
    // If the text could not be made, that is the failure to report.
    await content;
    field.select();
    complain("The browser does not allow copying here. The text is selected: copy it from there.");
  }
}

onClick("notice-close", dismissNotice);
