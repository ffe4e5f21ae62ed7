// Gives the elements a reader of legacy text and components.
import { inputError, isDescription } from "../boundary/call.js";
import { callDescription } from "../boundary/call-description.js";
import { rowReader } from "../boundary/row.js";
import { useLightReader } from "./reader.js";

function needsFull(subject: string): Error {
  return new Error(`Import motdkit/element to read ${subject}`);
}

/** In a list, it is a component whatever its keys. The full reader also mends JSON, and tells where a fault is. */
function componentOf(json: string): object {
  try {
    return [JSON.parse(json)];
  } catch {
    throw needsFull("text that is not strict JSON");
  }
}

useLightReader(
  rowReader((binding, input, { format = "legacy", ...options }) => {
    if (!isDescription(input))
      throw inputError(input, "a string, a component or a status (motdkit/element takes more)");
    if (format !== "legacy" && format !== "json") throw needsFull(`the format "${format}"`);
    return callDescription(
      binding,
      format === "json" && typeof input === "string" ? componentOf(input) : input,
      options,
    );
  }),
);
