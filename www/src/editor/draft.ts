// What the editor holds, and the two forms in which people keep it. docs/editor.md describes both: they never change
// within a version, and every version stays readable.
import type { Edition, Format } from "motdkit";

export interface Draft {
  text: string;
  format: Format;
  edition: Edition;
  name: string;
  /** A PNG as a data URL, or empty. */
  icon: string;
  players?: Players | undefined;
  /** What the row shows in place of the counts. */
  versionText?: string | undefined;
}

export interface Players {
  online: number;
  max: number;
}

/** With what the source cannot say of the document. A release that knows none of this still opens the rest. */
export interface StoredDraft extends Draft {
  /** The source from which one for Bedrock was converted. */
  java?: Pick<Draft, "text" | "format"> | undefined;
  /** The numbers of centred lines that have no padding, from 0. */
  centered?: number[] | undefined;
}

const VERSION = 1;
const STORAGE_KEY = "motdkit.draft";
const MAX_UNPACKED_BYTES = 4 * 1024 * 1024;
const MAX_TEXT_LENGTH = 250_000;
const MAX_LINES = 2000;
const FORMATS: readonly Format[] = ["auto", "legacy", "minimessage", "json", "properties"];
const EDITIONS: readonly Edition[] = ["java", "bedrock"];
const DAMAGED = "it is cut short or damaged. Ask for the whole link.";

export function isSmallEnough(text: string, maxLength: number): boolean {
  return text.length <= maxLength && text.split("\n", MAX_LINES + 1).length <= MAX_LINES;
}

/** A browser's text box takes minutes to lay out much more. */
export function checkSize({ text, name, versionText = "" }: Draft): void {
  if (!isSmallEnough(text + name + versionText, MAX_TEXT_LENGTH))
    throw new Error("it has over 250,000 characters or 2,000 lines.");
}

function checkVersion(version: unknown): void {
  if (version !== VERSION) {
    throw new Error(`it is of version ${String(version).slice(0, 10)}, and this page reads version ${VERSION}.`);
  }
}

function oneOf<Value>(field: string, value: unknown, valid: readonly Value[]): Value {
  const found = valid.find((candidate) => candidate === value);
  if (found === undefined) throw new Error(`its "${field}" is not one of ${valid.join(", ")}.`);
  return found;
}

function string(field: string, value: unknown): string {
  if (typeof value !== "string") throw new Error(`its "${field}" is not text.`);
  return value;
}

export function isIconUrl(value: unknown): value is string {
  return typeof value === "string" && value.startsWith("data:image/png;base64,") && value.length <= MAX_TEXT_LENGTH;
}

/** The game counts players in 32 bits. */
export function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 31;
}

/** The first release ignored fields that it did not know, so a bad one of these is no error either. */
function laterFields({ players, versionText, java, centered }: Record<string, unknown>): Partial<StoredDraft> {
  const { online, max, text, format }: Record<string, unknown> = { ...Object(players), ...Object(java) };
  const javaFormat = FORMATS.find((known) => known === format);
  return {
    players: isCount(online) && isCount(max) ? { online, max } : undefined,
    versionText: typeof versionText === "string" ? versionText : undefined,
    java:
      typeof text === "string" && javaFormat && isSmallEnough(text, MAX_TEXT_LENGTH)
        ? { text, format: javaFormat }
        : undefined,
    centered: Array.isArray(centered) ? centered.slice(0, MAX_LINES).filter(isCount) : undefined,
  };
}

function toDraft(value: unknown): StoredDraft {
  const { text, format = "auto", edition = "java", name = "", icon = "" }: Record<string, unknown> = Object(value);
  const draft = {
    text: string("text", text),
    format: oneOf("format", format, FORMATS),
    edition: oneOf("edition", edition, EDITIONS),
    name: string("name", name),
    icon: string("icon", icon),
  };
  if (draft.icon && !isIconUrl(draft.icon)) throw new Error('its "icon" is not a small PNG.');
  return { ...draft, ...laterFields(Object(value)) };
}

export function saveDraft(draft: StoredDraft): void {
  localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...draft }));
}

export function loadDraft(): StoredDraft | undefined {
  const saved = localStorage.getItem(STORAGE_KEY);
  if (saved === null) return undefined;
  const value = JSON.parse(saved);
  checkVersion(value?.version);
  return toDraft(value);
}

export async function toFragment(draft: StoredDraft): Promise<string> {
  checkSize(draft);
  const json = new Blob([JSON.stringify(draft)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function fromFragment(fragment: string): Promise<StoredDraft> {
  // Chat programs take a full stop or a bracket after a link for part of it.
  const [, version, payload] = /^#v(\d+)\.([\w-]*)/.exec(fragment) ?? [];
  if (payload === undefined) throw new Error(DAMAGED);
  checkVersion(Number(version));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) throw new RangeError();
      output.enqueue(chunk);
    },
  });
  let value: unknown;
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
    value = await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
  } catch {
    throw new Error(size > MAX_UNPACKED_BYTES ? "it holds more than 4 MiB." : DAMAGED);
  }
  return toDraft(value);
}
