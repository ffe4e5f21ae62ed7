// Writes benches/workload.jsonl: made-up descriptions, with the mix of shapes and sizes that real servers send.
import { writeFileSync } from "node:fs";
import { seededRandom } from "../../scripts/lib/random.mjs";

const { below, chance, pick, several } = seededRandom(1);
const WORDS =
  "Survival Creative Skyblock Server Network Welcome to the our Join now Vanilla PvP SMP Season 4 new map open Events [1.20-1.21] 24/7 Economy & Quests Friends only! Modded Lobby".split(
    " ",
  );
const SYMBOLS = [..."»«★✦➤•│❤⚔"];
const COLORS = "gold gray dark_gray aqua green yellow red white light_purple blue dark_aqua dark_purple".split(" ");
const DECORATIONS = ["bold", "italic", "underlined", "strikethrough", "obfuscated"];

/** @param {number} most */
const phrase = (most) => several(1, most, () => pick(WORDS)).join(" ");

/** @param {boolean} hasSymbols */
const piece = (hasSymbols) => `${hasSymbols && chance(0.3) ? pick(SYMBOLS) : phrase(2)}${chance(0.1) ? "\n" : " "}`;

function legacy() {
  const hasSymbols = chance(0.15);
  return several(2, 8, () => `§${pick("3456789abcdef")}${chance(0.3) ? "§l" : ""}${piece(hasSymbols)}`).join("");
}

/** @param {number} least @param {number} most */
function component(least, most) {
  const hasSymbols = chance(0.4);
  // Spigot writes every flag of every child.
  const isVerbose = chance(0.15);
  const flags = () =>
    isVerbose ? Object.fromEntries(DECORATIONS.map((name) => [name, chance(0.1)])) : chance(0.3) && { bold: true };
  return {
    extra: several(least, most, () => ({ ...flags(), color: pick(COLORS), text: piece(hasSymbols) })),
    text: "",
  };
}

function gradient() {
  const start = 0x200000 + below(0xa00000);
  const letters = [...phrase(9)].map((text, index) => ({
    bold: true,
    color: `#${(start + index * 0x010203).toString(16)}`,
    text,
  }));
  return { extra: [{ text: " ".repeat(12) }, ...letters, { color: "gray", text: `\n${piece(true)}` }], text: "" };
}

/** Each shape, and how many of the 500 have it. */
const MIX = [
  [240, () => ({ text: phrase(6) })],
  [15, () => ({ text: legacy() })],
  [85, () => component(1, 2)],
  [100, () => component(3, 12)],
  [25, gradient],
  [15, () => phrase(5)],
  [20, legacy],
];

const rows = MIX.flatMap(([count, make]) => several(count, count, () => ({ order: below(1e6), description: make() })));
const lines = rows
  .sort((a, b) => a.order - b.order)
  .map(({ description }) => `${JSON.stringify({ edition: "java", description })}\n`);
writeFileSync(new URL("../workload.jsonl", import.meta.url), lines.join(""));
