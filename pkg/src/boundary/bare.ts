// Half of all real descriptions are one short text with nothing to interpret or escape. Those skip the wasm.
import { html } from "#bindings";
import type { Options } from "../types.js";
import { call, isBusy } from "./call.js";
import { flagsOf } from "./options.js";

/** Characters that every reader and writer leaves alone. A test holds each of them against the wasm. */
const BARE = /^[ !#-%(-;=?-~\xa8-\ud7ff\ue000-\uffff]{1,256}$/;

let root: string[] | undefined;

/** The string of `"Hi"`, of `{ text: "Hi" }`, and of `{ extra: [{ text: "Hi" }], text: "" }`, which Spigot sends. */
function onlyText(input: unknown, mayHaveChild: boolean): unknown {
  if (typeof input !== "object" || input?.constructor !== Object) return input;
  let text: unknown;
  let child: unknown;
  for (const name in input) {
    const value = (input as Record<string, unknown>)[name];
    if (name === "text") text = value;
    else if (name === "extra" && mayHaveChild && Array.isArray(value) && value.length === 1) child = value[0];
    else return;
  }
  return child === undefined ? text : text === "" && onlyText(child, false);
}

/** The text of an input that is nothing more than a bare text. */
export function bareText(input: unknown, options: Options | undefined): string | undefined {
  const text = onlyText(input, true);
  if (isBusy || typeof text !== "string" || !BARE.test(text)) return;
  flagsOf(options);
  return options?.shadow || options?.format ? undefined : text;
}

export function bareHtml(text: string): string {
  root ??= call(html, "|", undefined).split("|");
  return root[0] + text + root[1];
}
