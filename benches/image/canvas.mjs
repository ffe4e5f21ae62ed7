// The row of `bannerPng`, drawn with @napi-rs/canvas in our web font.
import { createCanvas, GlobalFonts, loadImage } from "@napi-rs/canvas";
import { layout } from "../../pkg/dist/node/index.js";
import { readGlyphs } from "../../scripts/font/sheets.mjs";
import { buildWoff2 } from "../../scripts/font/woff2.mjs";

const BAR_HEIGHTS = [2, 3, 5, 6, 8];

const glyphs = readGlyphs();
// In one family, the canvas would take the bold face for all text.
GlobalFonts.register(await buildWoff2(glyphs, 400), "Regular");
GlobalFonts.register(await buildWoff2(glyphs, 700), "Heavy");
const canvas = createCanvas(610, 72);
const context = canvas.getContext("2d");
context.imageSmoothingEnabled = false;

/** @param {string} color */
function shadowOf(color) {
  return `#${((Number.parseInt(color.slice(1), 16) >> 2) & 0x3f3f3f).toString(16).padStart(6, "0")}`;
}

/** @typedef {{ span: import("motdkit").Span, x: number, y: number, width: number }} Placed */

/** @type {(spans: import("motdkit").Span[], left: number, y: number) => Placed[]} */
function place(spans, left, y) {
  let x = left;
  return spans.map((span) => {
    const width = 2 * layout({ text: span.text, bold: span.bold }, { width: 100_000 }).lines[0].width;
    x += width;
    return { span, x: x - width, y, width };
  });
}

/**
 * Reading and measuring happen here, off the clock. What it returns only draws and encodes.
 * @param {import("motdkit").Status} status
 * @returns {() => Promise<Uint8Array>}
 */
export function prepare({ address, players, motd, favicon }) {
  const count = place([{ text: `${players.online}/${players.max}`, color: "#aaaaaa" }], 0, 6);
  const placed = [
    ...place([{ text: address, color: "#ffffff" }], 74, 6),
    { ...count[0], x: 566 - count[0].width },
    ...layout(motd.raw, { ampersand: false, hex: false }).lines.flatMap(({ spans }, index) =>
      place(spans, 74, 28 + 18 * index),
    ),
  ];
  return async () => {
    const icon = await loadImage(Buffer.from(favicon.slice(favicon.indexOf(",") + 1), "base64"));
    // Without this, the canvas would replay every earlier drawing.
    context.clearRect(0, 0, 610, 72);
    context.fillStyle = "#101010";
    context.fillRect(0, 0, 610, 72);
    context.drawImage(icon, 4, 4, 64, 64);
    context.fillStyle = "#3ddc4a";
    for (const [index, height] of BAR_HEIGHTS.entries())
      context.fillRect(576 + 4 * index, 20 - 2 * height, 2, 2 * height);
    for (const { span, x, y, width } of placed) {
      const color = span.color ?? "#808080";
      context.font = `${span.italic ? "italic " : ""}16px "${span.bold ? "Heavy" : "Regular"}"`;
      for (const offset of [2, 0]) {
        context.fillStyle = offset ? shadowOf(color) : color;
        context.fillText(span.text, x + offset, y + 14 + offset);
        if (span.strikethrough) context.fillRect(x + offset, y + 7 + offset, width, 2);
        if (span.underlined) context.fillRect(x + offset, y + 16 + offset, width, 2);
      }
    }
    return canvas.encodeSync("png");
  };
}
