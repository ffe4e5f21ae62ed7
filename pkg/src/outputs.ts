import * as wasm from "#bindings";
import { bareHtml, bareText } from "./boundary/bare.js";
import { callAny, isMotd, optionsOf } from "./boundary/call-any.js";
import { sourceOf } from "./boundary/file.js";
import { readSpans } from "./boundary/spans.js";
import type { ConfigKind, Input, JsonComponent, Options, Span } from "./types.js";

/** Longer than any kind, and no more is copied. */
const MAX_KIND_LENGTH = 32;

/** HTML that is safe to put in a page as it is. */
export function toHtml(input: Input, options?: Options): string {
  const bare = bareText(input, options);
  return bare ? bareHtml(bare) : callAny(wasm.html, input, options);
}

/** The text alone. */
export function toPlain(input: Input, options?: Options): string {
  return bareText(input, options) ?? callAny(wasm.plain, input, options);
}

/** The fewest `§` codes that draw the same. */
export function toMinecraft(input: Input, options?: Options): string {
  return callAny(wasm.minecraft, input, options);
}

/** Text for a terminal, which it leaves reset. */
export function toAnsi(input: Input, options?: Options): string {
  return callAny(wasm.ansi, input, options);
}

/** MiniMessage on one line, as Velocity and Paper take it. */
export function toMiniMessage(input: Input, options?: Options): string {
  return callAny(wasm.mini_message, input, options);
}

/** The `motd=` line of server.properties, in pure ASCII. */
export function toProperties(input: Input, options?: Options): string {
  return callAny(wasm.properties, input, options);
}

/** The `server-name=` line of Bedrock's server.properties. */
export function toBedrockProperties(input: Input, options?: Options): string {
  return callAny(wasm.bedrock_properties, input, options);
}

/** The `motd` line of velocity.toml. */
export function toVelocity(input: Input, options?: Options): string {
  return callAny(wasm.velocity, input, options);
}

/** The lines to paste into that kind of configuration file, with no indent. MiniMessage keeps its tags where it can. */
export function toConfig(input: Input, kind: ConfigKind, options?: Options): string {
  const name = typeof kind === "string" ? kind.slice(0, MAX_KIND_LENGTH) : "";
  const source = isMotd(input) ? sourceOf(input.raw, optionsOf(input)) : sourceOf(input, options);
  return callAny((flags, textLength) => wasm.config(flags, textLength, name, source), input, options);
}

/** A component that the current game accepts. */
export function toJson(input: Input, options?: Options): JsonComponent {
  return JSON.parse(callAny(wasm.json, input, options));
}

/** The text with its resolved styles. Equal neighbours are merged. */
export function toSpans(input: Input, options?: Options): Span[] {
  const bare = bareText(input, options);
  return bare ? [{ text: bare }] : readSpans(callAny(wasm.spans, input, options));
}
