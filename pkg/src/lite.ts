// `motdkit/lite`: the three outputs that a server list needs, for legacy strings and component objects.
import * as wasm from "#bindings";
import { bareHtml, bareText } from "./boundary/bare.js";
import { type Binding, inputError, isDescription } from "./boundary/call.js";
import { callDescription } from "./boundary/call-description.js";
import { readSpans } from "./boundary/spans.js";
import type { Description, LiteOptions, Span } from "./types.js";

export { MotdError, type MotdErrorCode } from "./error.js";
export type { ColorName, Description, Edition, Hex, LiteOptions as Options, Span } from "./types.js";

function render(binding: Binding, input: Description, options: LiteOptions | undefined): string {
  if (!isDescription(input)) throw inputError(input, "a string, a component or a status in motdkit/lite");
  return callDescription(binding, input, options);
}

/** HTML that is safe to put in a page as it is. */
export function toHtml(input: Description, options?: LiteOptions): string {
  const bare = bareText(input, options);
  return bare ? bareHtml(bare) : render(wasm.html, input, options);
}

/** The text alone. */
export function toPlain(input: Description, options?: LiteOptions): string {
  return bareText(input, options) ?? render(wasm.plain, input, options);
}

/** The text with its resolved styles. Equal neighbours are merged. */
export function toSpans(input: Description, options?: LiteOptions): Span[] {
  const bare = bareText(input, options);
  return bare ? [{ text: bare }] : readSpans(render(wasm.spans, input, options));
}
