// The two entries of the elements differ only in their reader. Whichever loads first defines the tags, so the full one
// leaves its reader where the light one finds it, even from another bundle.
import type { Input, LineSpan, Options } from "../types.js";

/** All that the elements ask of a module. */
export interface Reader {
  /** Those of `layout`. */
  lines(input: Input, options: Options): LineSpan[][];
  /** What the corner shows of a version's name, in a room of GUI pixels. */
  version(name: string, room: number, options: Options): LineSpan[];
  /** In GUI pixels. */
  width(span: LineSpan): number;
  /** Whether a Java server's row shows its version in place of its players. */
  isOtherVersion(protocol: number, client: number | undefined): boolean;
  /** A number of a server's reply, which may come as a string. */
  integer(value: unknown): number | undefined;
  /** Gives the page the font, if the entry holds it. */
  addFont?(): void;
}

interface Shared {
  full?: Reader;
  /** Each draws an element of the page anew. */
  redraws: Set<() => void>;
}

/** Two releases may meet in a page. Count this up when `Reader` or `Shared` changes. */
const KEY = Symbol.for("motdkit.element.1");
const host = globalThis as { [KEY]?: Shared };
host[KEY] ??= { redraws: new Set() };
const shared = host[KEY];

export const redraws: Set<() => void> = shared.redraws;

let own: Reader;

export function reader(): Reader {
  return shared.full ?? own;
}

export function useLightReader(light: Reader): void {
  own = light;
}

export function useFullReader(full: Reader): void {
  if (shared.full) return;
  shared.full = full;
  for (const redraw of redraws) redraw();
}
