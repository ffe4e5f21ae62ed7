// `motdkit/lite`: the three outputs that a server list needs, for legacy strings and component objects.
import { html, plain, spans } from "#bindings";
import { type Binding, call, inputError, isDescription } from "./boundary/call.js";
import { readOutput } from "./boundary/output.js";
import type { Description, LiteOptions, Span } from "./types.js";

export { MotdError, type MotdErrorCode } from "./error.js";
export type { ColorName, Description, Edition, Hex, LiteOptions as Options, Span } from "./types.js";

function render(binding: Binding<number>, input: Description, options: LiteOptions | undefined): string {
  if (!isDescription(input)) throw inputError(input, "a string or a component in motdkit/lite");
  return readOutput(call(binding, input, options));
}

/** HTML that is safe to put in a page as it is. */
export function toHtml(input: Description, options?: LiteOptions): string {
  return render(html, input, options);
}

/** The text alone. */
export function toPlain(input: Description, options?: LiteOptions): string {
  return render(plain, input, options);
}

/** The text with its resolved styles. Equal neighbours are merged. */
export function toSpans(input: Description, options?: LiteOptions): Span[] {
  return JSON.parse(render(spans, input, options));
}
