import { MotdError } from "../error.js";
import type { LiteOptions } from "../types.js";
import { writeValue } from "./input.js";
import { flagsOf, tagOf } from "./options.js";
import { errorOf } from "./output.js";
import { useTranslations } from "./translations.js";

/** An export of the wasm that reads the input in its buffers. */
export type Binding<T> = (flags: number, textLength: number) => T;

let isBusy = false;

export function inputError(input: unknown, expected: string): MotdError {
  return new MotdError("input", `the input must be ${expected}, but its type is ${tagOf(input)}`);
}

/** Whether the input is a string, a component or nothing. The tests that pass most inputs come first. */
export function isDescription(input: unknown): boolean {
  if (typeof input !== "object") return typeof input === "string" || input === undefined;
  return input === null || input.constructor === Object || Array.isArray(input) || tagOf(input) === "Object";
}

/** Turns what a binding with a structured result throws into a `MotdError`. */
export function rethrow(thrown: unknown): never {
  throw typeof thrown === "string" ? errorOf(thrown) : thrown;
}

/** Writes the input and calls the binding. */
export function call<T, I>(
  binding: Binding<T>,
  input: I,
  options: LiteOptions | undefined,
  write: (input: I) => number = writeValue,
): T {
  const flags = flagsOf(options);
  // There is one set of buffers, and a getter of the input runs while they are half full.
  if (isBusy) throw new MotdError("input", "a getter of the input must not call motdkit");
  isBusy = true;
  try {
    useTranslations(options?.translations);
    return binding(flags, write(input));
  } catch (thrown) {
    return rethrow(thrown);
  } finally {
    isBusy = false;
  }
}
