// Whole status replies, made up around descriptions.
import { seededRandom } from "../../scripts/lib/random.mjs";

const ICON_BYTES = 7000;
const PNG_HEADER = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0@\0\0\0@";

const { below } = seededRandom(1);
const pixels = Array.from({ length: ICON_BYTES - PNG_HEADER.length }, () => String.fromCharCode(below(256)));
const favicon = `data:image/png;base64,${btoa(PNG_HEADER + pixels.join(""))}`;

/**
 * Every third has an icon of 7 kB, and every fourth a sample of three players.
 * @param {unknown} description
 * @param {number} index
 */
export function replyOf(description, index) {
  const player = (number) => ({ name: `Player${number}`, id: `00000000-0000-4000-8000-00000000000${number}` });
  const players = index % 4 === 0 ? { max: 20, online: 3, sample: [1, 2, 3].map(player) } : { max: 20, online: 0 };
  const version = { name: "Paper 1.21.10", protocol: 773 };
  return { version, players, description, ...(index % 3 === 0 && { favicon }), enforcesSecureChat: true };
}
