// Times every contender in turn, in one process. It runs as it is in Node, and bundled in Chromium.
import { autoToHTML } from "@sfirew/minecraft-motd-parser";
import motdUtil from "minecraft-motd-util";
import loadChat from "prismarine-chat";
import { toHtml } from "../../pkg/dist/index.js";
import { toHtml as toHtmlLite } from "../../pkg/dist/lite.js";

const ROUNDS = 25;
const ROUND_MS = 30;

// The real registry is 500 MB of game data, which no page would load.
const ChatMessage = loadChat({ language: {}, supportFeature: () => false });

const PEERS = {
  "@sfirew/minecraft-motd-parser": (input) => autoToHTML(input),
  "minecraft-motd-util": (input) => motdUtil.toHTML(motdUtil.parse(input)),
  "prismarine-chat": (input) => new ChatMessage(input).toHTML(),
};
const CONTENDERS = { motdkit: toHtml, "motdkit/lite": toHtmlLite, ...PEERS };

const GROUPS = {
  "all Java descriptions": () => true,
  "strings with § codes": (input) => typeof input === "string" && input.includes("§"),
  "components with 3+ children": (input) => input?.extra?.length >= 3,
};

/** @param {unknown} input */
function allCanRender(input) {
  try {
    return Object.values(CONTENDERS).every((render) => typeof render(structuredClone(input)) === "string");
  } catch {
    return false;
  }
}

/**
 * Nanoseconds for one call.
 * @param {(input: unknown) => string} render
 * @param {unknown[]} inputs
 */
function round(render, inputs) {
  let calls = 0;
  let checksum = 0;
  const start = performance.now();
  do {
    for (const input of inputs) {
      const html = render(input);
      // Reading a character makes the engine join a string that was only concatenated.
      checksum += html.charCodeAt(html.length >> 1) | 0;
    }
    calls += inputs.length;
  } while (performance.now() - start < ROUND_MS);
  if (checksum === 0) throw new Error("a contender wrote nothing");
  return ((performance.now() - start) * 1e6) / calls;
}

/**
 * One row for each group: the median nanoseconds of each contender, and our lead over the fastest peer.
 * @param {unknown[]} descriptions
 */
export function race(descriptions) {
  const usable = descriptions.filter(allCanRender);
  return Object.entries(GROUPS).map(([group, belongs]) => {
    const json = JSON.stringify(usable.filter(belongs));
    const lanes = Object.entries(CONTENDERS).map(([name, render]) => ({
      name,
      render,
      inputs: JSON.parse(json),
      times: [],
    }));
    for (let count = 0; count < ROUNDS; count++) {
      for (const lane of lanes) lane.times.push(round(lane.render, lane.inputs));
    }
    const medians = Object.fromEntries(
      lanes.map(({ name, times }) => [name, Math.round(times.sort((a, b) => a - b)[ROUNDS >> 1])]),
    );
    const fastestPeer = Math.min(...Object.keys(PEERS).map((name) => medians[name]));
    const lead = (name) => Number((fastestPeer / medians[name]).toFixed(1));
    const count = `${lanes[0].inputs.length} of ${descriptions.filter(belongs).length}`;
    return { group, inputs: count, ...medians, lead: lead("motdkit"), "lead of lite": lead("motdkit/lite") };
  });
}
