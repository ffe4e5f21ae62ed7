/** Why a call failed. */
export type MotdErrorCode = "limit" | "syntax" | "input" | "option";

/** What every function throws for a bad input or option. The next call works as usual. */
export class MotdError extends Error {
  override readonly name = "MotdError";
  readonly code: MotdErrorCode;

  constructor(code: MotdErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  /** A program can load `motdkit` and `motdkit/lite`, by import and by require, and each has its own class. */
  static override [Symbol.hasInstance](value: unknown): value is MotdError {
    return value instanceof Error && value.name === "MotdError";
  }
}
