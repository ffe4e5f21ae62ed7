import type { Component, Edition, Options } from "../types.js";
import { type Binding, call, inputError, isDescription, type Result } from "./call.js";
import { callDescription } from "./call-description.js";
import { loadCodes, writeComponents } from "./components.js";
import { optionsFor, writeFile } from "./file.js";
import { flagsOf, tagOf } from "./options.js";

export interface Parsed {
  readonly parsed: readonly Component[];
  readonly edition: Edition;
  readonly raw: unknown;
}

/** Registered, so that a `Motd` keeps its meaning for another copy of the package. */
export const READ_WITH: symbol = Symbol.for("motdkit.readWith");

/** The options with which a `Motd`'s `raw` was read. */
export function optionsOf(motd: Parsed): Options | undefined {
  return (motd as unknown as Record<symbol, Options | undefined>)[READ_WITH];
}

/** By its tag, so that a `Motd` from another copy of the package is one too. */
export function isMotd(input: unknown): input is Parsed {
  return (input as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === "Motd";
}

export function isBytes(input: unknown): input is Uint8Array {
  return tagOf(input) === "Uint8Array";
}

function callMotd<T>(binding: Binding<T>, { parsed, edition }: Parsed, options: Options | undefined): Result<T> {
  flagsOf(options);
  if (!Array.isArray(parsed)) throw inputError(parsed, "a Motd whose `parsed` is an array");
  loadCodes();
  const isUsual = options === undefined && edition === "java";
  return call(binding, parsed, isUsual ? undefined : { ...options, edition }, writeComponents);
}

/** `call`, for the inputs of the full build. */
export function callAny<T>(binding: Binding<T>, input: unknown, options: Options | undefined): Result<T> {
  if (isMotd(input)) return callMotd(binding, input, options);
  if (isDescription(input)) return callDescription(binding, input, optionsFor(input, options));
  if (!isBytes(input)) throw inputError(input, "a string, a component, a status, a Uint8Array or a Motd");
  return call(binding, input, optionsFor(input, options), (bytes) => writeFile(bytes, options));
}
