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
  return transformSync(css, { loader: "css", minify: true, supported: { nesting: false } }).code;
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

/** What holds the elements' places until their script defines them. Any rule of the page's own wins over these. */
function placeholderRules() {
  const row = source("host.css").replace(":host {", ":where(minecraft-server:not(:defined, [hidden])) {");
  return row + source("placeholder.css");
}

/** For a row of `serverHtml` that links to the sheet. Outside its shadow root these match nothing. */
function linkedRowRules() {
  const host = ":host(minecraft-server:not([hidden]))";
  return `${source("host.css").replace(":host {", `${host} {`)}${host} { ${source("element.css")}${source("server.css")} }`;
}

/**
 * A regular expression, in ASCII, for any character but these.
 * @param {string[]} characters
 */
function anyBut(characters) {
  const codes = new Set(characters.map((character) => character.codePointAt(0) ?? 0));
  const escaped = (/** @type {number} */ code) => `\\u{${code.toString(16)}}`;
  const ranges = [...codes]
    .sort((a, b) => a - b)
    .map((code) => {
      if (!codes.has(code - 1)) return escaped(code);
      return codes.has(code + 1) ? "" : `-${escaped(code)}`;
    });
  return `/[^${ranges.join("")}]/u`;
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
const rules = [source("motd.css"), paletteRules(), placeholderRules(), linkedRowRules()];
writeFileSync(join(root, "pkg", "dist", "style.css"), [...rules.map(minified), ...fontRules].join(""));

// Those that the game takes from Unifont are left out, so that they get a box and its half shadow.
const unboxed = [...glyphs].flatMap(([character, { boldOffset }]) => (boldOffset === PIXEL ? character : []));
const assets = {
  faces: JSON.stringify(faces),
  boxedCharacter: anyBut([...unboxed, "\n"]),
  textCss: JSON.stringify(minified(`:host([hidden]) { display: none }${source("motd.css")}${source("element.css")}`)),
  serverCss: JSON.stringify(minified(source("host.css") + source("server.css"))),
};
const module = Object.entries(assets)
  .map(([name, value]) => `export const ${name} = ${value};\n`)
  .join("");
writeFileSync(join(root, "pkg", "generated", "assets.js"), module);
