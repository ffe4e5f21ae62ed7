import { MotdError } from "../error.js";
import { decoderFor } from "./decoder.js";

/** Set by the build. */
declare const LITE: boolean;

/** A minifier would write a literal as it is, which a page that is not UTF-8 misreads. */
const SECTION_SIGN = decodeURI("%C2%A7");

/** The order of the options and of their values is that of src/wasm/text/flags.rs. */
const CHOICES: Readonly<Record<string, readonly unknown[]>> = {
  edition: ["java", "bedrock"],
  format: LITE ? ["legacy"] : ["legacy", "json", "minimessage", "properties", "auto", "config"],
  ampersand: ["auto", true, false],
  hex: [true, false],
  classes: [false, true],
  shadow: [false, true],
  hexOutput: ["nearest", "bungee", "hash"],
  colors: ["truecolor", "256", "16", "8"],
  codePrefix: [SECTION_SIGN, "&"],
};
const CHOICE_NAMES = Object.keys(CHOICES);
const BITS_PER_CHOICE = 3;
const COUNT_NAMES = ["width", "maxLines"];
const MAX_COUNT = 1_000_000;

const checkedTranslations = new WeakSet<object>();

function invalid(name: string, valid: string): MotdError {
  return new MotdError("option", `option "${name}" must be ${valid}`);
}

/** The kind of an object, such as `Array` or `Promise`, in whichever realm it was made. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  if (value?.constructor === Object) return true;
  const tag = tagOf(value);
  return tag === "Object" || tag === "Module";
}

function checkTranslations(table: unknown): void {
  if (checkedTranslations.has(table as object)) return;
  if (!isRecord(table) || !Object.values(table).every((template) => typeof template === "string")) {
    throw invalid("translations", "an object from key to template string");
  }
  checkedTranslations.add(table);
}

/** Checks the options, and packs those with a fixed set of values into one number. */
export function flagsOf(options: unknown): number {
  if (options === undefined || options === null) return 0;
  if (!isRecord(options)) throw new MotdError("option", 'options must be an object, such as { edition: "bedrock" }');
  let flags = 0;
  for (const name of Object.keys(options)) {
    const value = options[name];
    const position = CHOICE_NAMES.indexOf(name);
    if (value === undefined) continue;
    if (position >= 0) {
      const values = CHOICES[name] ?? [];
      const choice = values.indexOf(value) + 1;
      if (choice === 0) throw invalid(name, `one of ${values.map((valid) => JSON.stringify(valid)).join(", ")}`);
      flags |= choice << (BITS_PER_CHOICE * position);
    } else if (name === "translations") {
      checkTranslations(value);
    } else if (!LITE && name === "encoding") {
      decoderFor(value);
    } else if (!COUNT_NAMES.includes(name)) {
      const names = [...CHOICE_NAMES, LITE ? "translations" : "translations, encoding", ...COUNT_NAMES].join(", ");
      throw new MotdError("option", `there is no option "${name}"; the options are ${names}`);
    } else if (typeof value !== "number" || !Number.isInteger(value) || value < 1 || value > MAX_COUNT) {
      throw invalid(name, `a whole number from 1 to ${MAX_COUNT}`);
    }
  }
  return flags;
}
