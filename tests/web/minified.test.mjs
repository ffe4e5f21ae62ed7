// Terser writes every character as it is, and a page reads a classic script in the page's own encoding.
import assert from "node:assert/strict";
import { buildSync } from "esbuild";
import { toHtml, toMinecraft } from "motdkit";
import { serverHtml } from "motdkit/element";
import { bannerSvg } from "motdkit/image";
import { minify } from "terser";
import { root } from "../../scripts/lib/shell.mjs";
import { styleTest } from "./browser.mjs";

const STATUS = { description: "§6é…字", players: { online: 30, max: 40, sample: [{ name: "MadeUp" }] } };
const CALLS = {
  motdkit: toMinecraft,
  "motdkit/lite": toHtml,
  "motdkit/element": serverHtml,
  "motdkit/lite/element": serverHtml,
  "motdkit/image": bannerSvg,
};

for (const [entry, call] of Object.entries(CALLS)) {
  styleTest(`${entry} works after Terser, as a classic script of a page that is not UTF-8`, async (page) => {
    const stdin = { contents: `import * as entry from "${entry}"; globalThis.entry = entry;`, resolveDir: root };
    const { text } = buildSync({ stdin, bundle: true, write: false }).outputFiles[0];
    const { code } = await minify(text, { format: { comments: false } });
    assert.equal(code.match(/.{0,40}[^\0-~].{0,40}/s)?.[0], undefined);

    const html = '<link rel="icon" href="data:,"><script src="/minified.js"></script>';
    await page.route("**/minified.js", (route) => route.fulfill({ body: code, contentType: "text/javascript" }));
    await page.route("**/old.html", (route) =>
      route.fulfill({ body: html, contentType: "text/html; charset=shift_jis" }),
    );
    await page.goto("/old.html");
    assert.equal(
      await page.evaluate(([name, status]) => globalThis.entry[name](status), [call.name, STATUS]),
      call(STATUS),
    );
  });
}
