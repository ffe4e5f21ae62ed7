import { components } from "#bindings";
import { bareText } from "./boundary/bare.js";
import { callAny, isMotd, optionsOf, READ_WITH } from "./boundary/call-any.js";
import { unwrap } from "./boundary/call-description.js";
import { readComponents } from "./boundary/components.js";
import { optionsFor } from "./boundary/file.js";
import { flagsOf } from "./boundary/options.js";
import * as outputs from "./outputs.js";
import type { Component, ConfigKind, Description, Edition, Input, JsonComponent, Options, Span } from "./types.js";

/** A parsed MOTD. It is plain data, so there is nothing to free. */
export class Motd {
  /** The components, in order. Every output is made from these. */
  readonly parsed: readonly Component[];
  /** The input, unchanged. */
  readonly raw: Description | Uint8Array;
  readonly edition: Edition;

  private constructor(parsed: readonly Component[], raw: Description, options: Options | undefined) {
    this.parsed = parsed;
    this.raw = raw;
    this.edition = options?.edition ?? "java";
    if (options) Object.defineProperty(this, READ_WITH, { value: options });
  }

  /** Reads a MOTD. One that is already parsed is given back as it is. */
  static parse(input: Input, options?: Options): Motd {
    const bare = bareText(input, options);
    if (bare) return Motd.of([{ type: "text", text: bare }], input, options);
    if (!isMotd(input)) return Motd.of(readComponents(callAny(components, input, options)), input, options);
    flagsOf(options);
    return input as Motd;
  }

  /** @internal A MOTD of these components, which were made from `input`. */
  static of(parsed: readonly Component[], input: Input, options?: Options): Motd {
    if (isMotd(input)) return new Motd(parsed, (input as Motd).raw, optionsOf(input));
    const readWith = unwrap(input, options)?.[1] ?? optionsFor(input, options);
    return new Motd(parsed, input, readWith && { ...readWith });
  }

  get [Symbol.toStringTag](): "Motd" {
    return "Motd";
  }

  /** The same spans from the fewest components. */
  simplify(): Motd {
    return Motd.of(readComponents(callAny(components, this, undefined)), this);
  }

  /** HTML that is safe to put in a page as it is. */
  toHtml(options?: Options): string {
    return outputs.toHtml(this, options);
  }

  /** The text alone. */
  toPlain(options?: Options): string {
    return outputs.toPlain(this, options);
  }

  /** The fewest `§` codes that draw the same. */
  toMinecraft(options?: Options): string {
    return outputs.toMinecraft(this, options);
  }

  /** Text for a terminal, which it leaves reset. */
  toAnsi(options?: Options): string {
    return outputs.toAnsi(this, options);
  }

  /** MiniMessage on one line. */
  toMiniMessage(options?: Options): string {
    return outputs.toMiniMessage(this, options);
  }

  /** The `motd=` line of server.properties. */
  toProperties(options?: Options): string {
    return outputs.toProperties(this, options);
  }

  /** The `server-name=` line of Bedrock's server.properties. */
  toBedrockProperties(options?: Options): string {
    return outputs.toBedrockProperties(this, options);
  }

  /** The `motd` line of velocity.toml. */
  toVelocity(options?: Options): string {
    return outputs.toVelocity(this, options);
  }

  /** The lines to paste into that kind of configuration file. */
  toConfig(kind: ConfigKind, options?: Options): string {
    return outputs.toConfig(this, kind, options);
  }

  /** A component that the current game accepts. */
  toJson(options?: Options): JsonComponent {
    return outputs.toJson(this, options);
  }

  /** The text with its resolved styles. */
  toSpans(options?: Options): Span[] {
    return outputs.toSpans(this, options);
  }

  /** The text alone. */
  toString(): string {
    return this.toPlain();
  }
}
