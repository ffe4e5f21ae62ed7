import assert from "node:assert/strict";
import { test } from "node:test";
import * as full from "motdkit";
import * as lite from "motdkit/lite";
import { assertFails, readCases, withoutNames } from "./support/helpers.mjs";

const RUNS = [
  ["motdkit", full.toSpans, ["text", "components", "minimessage", "files"]],
  [
    "Motd",
    (input, options) => full.Motd.parse(input, options).toSpans(),
    ["text", "components", "minimessage", "files"],
  ],
  ["motdkit/lite", lite.toSpans, ["text", "components"]],
];

for (const [entry, toSpans, files] of RUNS) {
  for (const file of files) {
    test(`${file}.jsonl passes through ${entry}`, () => {
      for (const { name, input, options, spans, error } of readCases(file)) {
        if (error) assertFails(() => toSpans(input, options), error);
        else assert.deepEqual({ name, spans: withoutNames(toSpans(input, options)) }, { name, spans });
      }
    });
  }
}

test("adventure.jsonl passes through motdkit", () => {
  for (const { name, input, spans, refused } of readCases("adventure")) {
    const options = { format: "minimessage" };
    if (refused) assert.equal(full.lint(input, options)[0].code, "tag", name);
    else assert.deepEqual({ name, spans: withoutNames(full.toSpans(input, options)) }, { name, spans });
  }
});
