// Compares our MiniMessage with npm's minimessage-js. Ours follows Kyori Adventure, which servers run.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { toMiniMessage, toSpans } from "motdkit";
import { readCases, withoutNames } from "./support/helpers.mjs";

const peer = createRequire(import.meta.url)("minimessage-js").miniMessage();

/** Why minimessage-js 1.2 gives other spans, for each case where it does. */
const DIFFERENCES = {
  "names ignore case": "it knows tags in lower case only, and drops the content when the names differ",
  "colour spellings": "it lacks `c` and `colour`",
  "closing an outer tag closes the inner": "it drops the content of a tag that is closed from outside",
  "a closing tag must repeat the name": "it drops the content when the names differ; Adventure shows the tag",
  "an empty tag holds nothing": "it takes `<red/>` for an opening tag",
  escapes: "it drops a backslash before any character, not only before `<` and a backslash",
  "unknown and invalid tags are text": "it drops them",
  "a heart before a tag": "it reads everything from the first `<` to `>` as one unknown tag",
  "an open quote is text": "it reads everything from the first `<` to `>` as one tag",
  "events keep their content": "it ends a tag at a `>` inside quotes",
  shadow: "it has no `shadow` tag",
  font: "its component has no font",
  "key and lang": "it drops `key`, lacks `lang_or`, and ends a tag at a `>` inside quotes",
  "gradient counts code points": "it counts UTF-16 units, and so splits an emoji",
  "gradient negative phase": "it does not reverse the colours",
  "transition negative phase": "it does not reverse the colours",
  "invalid gradients are text": "it takes a gradient of one colour, and drops an invalid one",
  rainbow: "its hue is i/(n-1), not i/n, and it rounds where Adventure truncates",
  "rainbow reversed": "its hue reaches 1, which it draws black",
  "rainbow phase": "its hue is i/(n-1), not i/n",
};

function peerSpans(input, options) {
  return withoutNames(toSpans(JSON.parse(JSON.stringify(peer.deserialize(input))), options));
}

test("minimessage-js agrees with every case but those explained", () => {
  const cases = readCases("minimessage");
  for (const name of Object.keys(DIFFERENCES))
    assert.ok(
      cases.some((found) => found.name === name),
      name,
    );
  for (const { name, input, options, spans } of cases) {
    if (name in DIFFERENCES) assert.notDeepEqual(peerSpans(input, options), spans, `${name} no longer differs`);
    else assert.deepEqual(peerSpans(input, options), spans, name);
  }
});

test("minimessage-js reads what we write", () => {
  for (const input of ["§c§lA§9§lB§r <C>\n§#123456§o§nD\\", "§k§mA§7B"]) {
    assert.deepEqual(peerSpans(toMiniMessage(input)), withoutNames(toSpans(input)));
  }
});
