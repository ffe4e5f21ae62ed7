// Builds the font, and with it style.css and the assets of the elements. Needs the package to be built.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { MinecraftColor, toHtml } from "motdkit";
import { PIXEL, readGlyphs } from "./font/sheets.mjs";
import { buildWoff2, FAMILY } from "./font/woff2.mjs";
import { root } from "./lib/shell.mjs";

/** @param {string} name */
function source(name) {
  return readFileSync(join(root, "pkg", "css", name), "utf8");
}

/** @param {string} css */
function minified(css) {
  return transformSync(css, { loader: "css", minify: true }).code;
}

/**
 * What `toHtml` writes in an attribute of the span for a styled text.
 * @param {"class" | "style"} attribute
 * @param {string} text
 * @param {import("motdkit").Options} options
 */
function written(attribute, text, options) {
  const value = toHtml(text, options).match(new RegExp(`.<span ${attribute}="([^"]*)"`))?.[1];
  if (!value) throw new Error(`toHtml wrote no ${attribute} for ${text}`);
  return value;
}

/** Each class gets the inline style that it stands for, so that the palette has one home. */
function paletteRules() {
  /** @type {(selector: string, style: string) => string} */
  const rule = (selector, style) => `${selector} { ${style} }\n`;
  const rules = new Set([rule(".mc-shadow", written("style", "x", { shadow: true }))]);
  for (const edition of /** @type {const} */ (["java", "bedrock"])) {
    for (const { code } of MinecraftColor.all(edition)) {
      const text = `§${code}x`;
      const selector = `.${written("class", text, { edition, classes: true }).replaceAll(" ", ".")}`;
      rules.add(rule(selector, written("style", text, { edition })));
      rules.add(rule(`${selector}.mc-shadow`, written("style", text, { edition, shadow: true })));
    }
  }
  return [...rules].join("");
}

const glyphs = readGlyphs();
const faces = [];
for (const weight of /** @type {const} */ ([400, 700])) {
  const woff2 = await buildWoff2(glyphs, weight);
  faces.push({ family: FAMILY, weight: String(weight), base64: woff2.toString("base64") });
}

// Data URLs, because esbuild refuses a .woff2 file until it is given a loader.
const fontRules = faces.map(
  ({ family, weight, base64 }) =>
    `@font-face { font-family: "${family}"; font-weight: ${weight}; src: url(data:font/woff2;base64,${base64}) }\n`,
);
writeFileSync(join(root, "pkg", "dist", "style.css"), [source("motd.css"), paletteRules(), ...fontRules].join("\n"));

const assets = {
  faces,
  // Those that the game takes from Unifont are left out, so that they get a box and its half shadow.
  fontCharacters: [...glyphs]
    .flatMap(([character, { boldOffset }]) => (boldOffset === PIXEL ? character : []))
    .join(""),
  textCss: minified(source("motd.css") + source("element.css")),
  serverCss: minified(source("server.css")),
};
const module = Object.entries(assets)
  .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`)
  .join("");
writeFileSync(join(root, "pkg", "generated", "assets.js"), module);
