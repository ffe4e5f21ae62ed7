import assert from "node:assert/strict";
import { test } from "node:test";
import { toHtml, toSpans } from "motdkit";
import { launchChromium } from "../../scripts/lib/browser.mjs";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { readCases } from "./support/helpers.mjs";
import { checkInvariants } from "./support/invariants.mjs";

const path = corpusPath("motds.jsonl");
const skip = !path && "MOTD_CORPUS is not set";
const corpus = (path ? readJsonLines(path) : []).map(({ description, edition }) => ({
  input: description,
  options: { edition },
}));

/** For each character of each MOTD, how the browser draws it. */
function computedLooks(htmls) {
  document.body.style.color = "rgb(1, 2, 3)";
  return htmls.map((html) => {
    document.body.innerHTML = html;
    const looks = [];
    for (const walker = document.createTreeWalker(document.body); walker.nextNode(); ) {
      const node = walker.currentNode;
      const { color, fontWeight, fontStyle, textDecorationLine, whiteSpace } = getComputedStyle(node.parentElement);
      for (const character of node.nodeName === "BR" ? "\n" : (node.data ?? "")) {
        looks.push([character, color, fontWeight, fontStyle, textDecorationLine, whiteSpace].join());
      }
    }
    return looks;
  });
}

function expectedLooks({ text, color = "#010203", bold, italic, underlined, strikethrough }) {
  const rgb = `rgb(${color
    .match(/\w\w/g)
    .map((digits) => Number.parseInt(digits, 16))
    .join(", ")})`;
  const lines = [underlined && "underline", strikethrough && "line-through"].filter(Boolean).join(" ") || "none";
  return [...text].map((character) =>
    [character, rgb, bold ? 700 : 400, italic ? "italic" : "normal", lines, "pre-wrap"].join(),
  );
}

async function checkInChromium(samples) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const looks = await page.evaluate(
      computedLooks,
      samples.map(({ input, options }) => toHtml(input, options)),
    );
    assert.deepEqual(
      looks,
      samples.map(({ input, options }) => toSpans(input, options).flatMap(expectedLooks)),
    );
  } finally {
    await browser.close();
  }
}

test("every real description renders, and keeps the invariants", { skip }, () => {
  assert.ok(corpus.length > 0);
  for (const { input, options } of corpus) checkInvariants(input, options);
});

test("Chromium draws every fifth real description as its spans say", { skip }, () =>
  checkInChromium(corpus.filter((_, index) => index % 5 === 0)),
);

test("Chromium draws the cases as their spans say", () => checkInChromium(readCases("text")));
