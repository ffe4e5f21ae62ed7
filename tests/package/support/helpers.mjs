import assert from "node:assert/strict";
import { MotdError } from "motdkit";
import { readJsonLines } from "../../../scripts/lib/corpus.mjs";

export function readCases(name) {
  const cases = readJsonLines(new URL(`../../cases/${name}.jsonl`, import.meta.url));
  assert.ok(cases.length > 0);
  return cases;
}

/** Spans as the case files write them, which do not say whether a colour had a name. */
export function withoutNames(spans) {
  const merged = [];
  for (const { text, colorName: _, ...style } of spans) {
    const last = merged.at(-1);
    if (last && JSON.stringify(last.style) === JSON.stringify(style)) last.text += text;
    else merged.push({ text, style });
  }
  return merged.map(({ text, style }) => ({ text, ...style }));
}

export function assertFails(call, code, message = /./) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof MotdError, error);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  });
}
