import { MotdError } from "../error.js";
import { callModule } from "../module/instance.js";
import type { LiteOptions } from "../types.js";
import { refreshViews } from "./buffers.js";
import { writeValue } from "./input.js";
import { flagsOf, tagOf } from "./options.js";
import { readOutput } from "./output.js";
import { useTranslations } from "./translations.js";

/** An export of the wasm that reads the input in its buffers. It gives a typed value, or the length of a string. */
export type Binding<T = number> = (flags: number, textLength: number) => T;

/** What a call of that binding gives. */
export type Result<T> = T extends number ? string : T;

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
export function call<I, T = number>(
  binding: Binding<T>,
  input: I,
  options: LiteOptions | undefined,
  write: (input: I) => number = writeValue,
  read: (length: number) => string = readOutput,
): Result<T> {
  const flags = flagsOf(options);
  const translations = options?.translations;
  if (isBusy) throw new MotdError("input", "a getter of the input must not call motdkit");
  isBusy = true;
  try {
    return callModule(() => {
      refreshViews();
      useTranslations(translations);
      const result = binding(flags, write(input));
      return (typeof result === "number" ? read(result) : result) as Result<T>;
    });
  } finally {
    isBusy = false;
  }
}
