// A description is often passed inside what holds it: a server's reply, a status, or the `motd` of a status.
import { html, plain } from "#bindings";
import type { Edition, LiteOptions } from "../types.js";
import { type Binding, call, type Result } from "./call.js";
import { writeText, writeValue } from "./input.js";
import { flagsOf } from "./options.js";

type Fields = Partial<Record<string, unknown>> | null | undefined;

/** The description inside an input that is no component itself, with the options for a server's words. */
export function unwrap<O extends LiteOptions>(input: unknown, options: O | undefined): [unknown, O] | undefined {
  const outer = input as Fields;
  if (typeof outer !== "object" || !outer || (outer.text ?? outer.extra ?? outer.translate) !== undefined) return;
  const motd = (outer.motd ?? outer) as Fields;
  const description = outer.description ?? (typeof motd === "string" ? motd : motd?.raw);
  if (description === undefined) return;
  // The spread below would make an object of anything.
  flagsOf(options);
  const asTheGame = {
    ...options,
    format: undefined,
    ampersand: options?.ampersand ?? false,
    hex: options?.hex ?? false,
  };
  const isKnown = outer.edition === "java" || outer.edition === "bedrock";
  let edition = isKnown ? (outer.edition as Edition) : options?.edition;
  // The `motd` of a status does not name its edition, but its HTML shows it.
  if (!edition && typeof description === "string" && motd?.plain !== undefined && motd.html !== undefined) {
    edition = call(html, description, { ampersand: false, hex: false }) === motd.html ? "java" : "bedrock";
  }
  return [description, { ...asTheGame, edition } as unknown as O];
}

/** `call`, for a description or what holds one. */
export function callDescription<T>(binding: Binding<T>, input: unknown, options: LiteOptions | undefined): Result<T> {
  const inner = unwrap(input, options);
  const write = binding === plain ? writeText : writeValue;
  return inner ? call(binding, inner[0], inner[1], write) : call(binding, input, options, write);
}
