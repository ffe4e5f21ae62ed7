import { MotdError } from "../error.js";
import type { LiteOptions } from "../types.js";
import { settle } from "./buffers.js";
import { writeValue } from "./input.js";
import { flagsOf, tagOf } from "./options.js";
import { errorOf, readOutput } from "./output.js";
import { useTranslations } from "./translations.js";

/** An export of the wasm that reads the input in its buffers, and leaves a string. */
export type Binding = (flags: number, textLength: number) => number;

/** There is one set of buffers, and a getter of the input runs while they are half full. */
export let isBusy = false;

export function inputError(input: unknown, expected: string): MotdError {
  return new MotdError("input", `the input must be ${expected}, but its type is ${tagOf(input)}`);
}

/** Whether the input is a string, a component or nothing. The tests that pass most inputs come first. */
export function isDescription(input: unknown): boolean {
  if (typeof input !== "object") return typeof input === "string" || input === undefined;
  return input === null || input.constructor === Object || Array.isArray(input) || tagOf(input) === "Object";
}

/** Writes the input, calls the binding, and gives its result. */
export function call<I>(
  binding: Binding,
  input: I,
  options: LiteOptions | undefined,
  write: (input: I) => number = writeValue,
  read: (length: number) => string = readOutput,
): string {
  const flags = flagsOf(options);
  if (isBusy) throw new MotdError("input", "a getter of the input must not call motdkit");
  isBusy = true;
  try {
    settle();
    useTranslations(options?.translations);
    return read(binding(flags, write(input)));
  } finally {
    isBusy = false;
    settle();
  }
}

/** For the bindings that take their arguments directly, and not from the buffers. */
export function callDirectly<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw typeof thrown === "string" ? errorOf(thrown) : thrown;
  } finally {
    if (!isBusy) settle();
  }
}
