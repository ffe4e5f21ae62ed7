// Half of all real descriptions are one short text with nothing to interpret or escape. Those skip the wasm.
import { html } from "#bindings";
import type { Options } from "../types.js";
import { call, isBusy } from "./call.js";
import { flagsOf } from "./options.js";

/** Characters that every reader and writer leaves alone. A test holds each of them against the wasm. */
const BARE = /^[ !#-%(-;=?-~\xa8-\ud7ff\ue000-\uffff]{1,256}$/;

let root: string[] | undefined;

/** The text of an input that is nothing more than a bare text. */
export function bareText(input: unknown, options: Options | undefined): string | undefined {
  let text = input;
  if (typeof input === "object") {
    if (input?.constructor !== Object) return;
    for (const name in input) {
      if (name !== "text") return;
      text = (input as { text: unknown }).text;
    }
  }
  if (isBusy || typeof text !== "string" || !BARE.test(text)) return;
  flagsOf(options);
  return options?.shadow || options?.format ? undefined : text;
}

export function bareHtml(text: string): string {
  root ??= call(html, "|", undefined).split("|");
  return root[0] + text + root[1];
}
