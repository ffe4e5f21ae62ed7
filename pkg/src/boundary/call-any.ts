import { load_components } from "#bindings";
import type { Component, Edition, Options } from "../types.js";
import { type Binding, call, inputError, isDescription } from "./call.js";
import { optionsFor, writeFile } from "./file.js";
import { flagsOf, tagOf } from "./options.js";

export interface Parsed {
  readonly parsed: readonly Component[];
  readonly edition: Edition;
}

/** By its tag, so that a `Motd` from `require` is one for `import` too. */
export function isMotd(input: unknown): input is Parsed {
  return tagOf(input) === "Motd";
}

export function isBytes(input: unknown): input is Uint8Array {
  return tagOf(input) === "Uint8Array";
}

function writeComponents(motd: Parsed): number {
  if (!Array.isArray(motd.parsed)) throw inputError(motd.parsed, "a Motd whose `parsed` is an array");
  load_components(motd.parsed as Component[]);
  return 0;
}

/** `call`, for the inputs of the full build. */
export function callAny<T>(binding: Binding<T>, input: unknown, options: Options | undefined): T {
  if (isDescription(input)) return call(binding, input, optionsFor(input, options));
  if (isBytes(input)) return call(binding, input, optionsFor(input, options), (bytes) => writeFile(bytes, options));
  if (!isMotd(input)) throw inputError(input, "a string, a component, a Uint8Array or a Motd");
  flagsOf(options);
  return call(binding, input, { ...options, edition: input.edition }, writeComponents);
}
