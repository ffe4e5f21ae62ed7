// What is timed: each job with its inputs, motdkit's way to do it, and the peers' ways.
import { autoCleanToText, autoToHTML } from "@sfirew/minecraft-motd-parser";
import motdUtil from "minecraft-motd-util";
import loadChat from "prismarine-chat";
import { Motd, parseStatus, toHtml, toPlain, toSpans } from "../../pkg/dist/index.js";
import { toHtml as toHtmlLite } from "../../pkg/dist/lite.js";
import { replyOf } from "./replies.mjs";

// The real registry is 500 MB of game data, which no page would load.
const ChatMessage = loadChat({ language: {}, supportFeature: () => false });

/** @param {unknown} input */
const motdUtilHtml = (input) => motdUtil.toHTML(motdUtil.parse(input));

/** @param {{ text: string }[]} spans */
const lastText = (spans) => spans.at(-1)?.text ?? "";

const HTML = {
  hasLimit: true,
  ours: { motdkit: (input) => toHtml(input), "motdkit/lite": (input) => toHtmlLite(input) },
  peers: {
    "@sfirew": (input) => autoToHTML(input),
    "motd-util": motdUtilHtml,
    "prismarine-chat": (input) => new ChatMessage(input).toHTML(),
  },
};

/**
 * @typedef {object} Job
 * @property {(description: any) => boolean} [takes] Which descriptions it is timed on. Default: all.
 * @property {(description: unknown, index: number) => unknown} [input] Default: the description itself.
 * @property {boolean} [hasLimit] Whether the loop of limit.mjs is timed too.
 * @property {Record<string, (input: any) => string>} ours
 * @property {Record<string, (input: any) => string>} peers
 */

/** @type {Record<string, Job>} */
export const JOBS = {
  "toHtml(object)": HTML,
  "toHtml, strings with § codes": { ...HTML, takes: (input) => typeof input === "string" && input.includes("§") },
  "toHtml, 3 or more children": { ...HTML, takes: (input) => input?.extra?.length >= 3 },
  "toHtml(JSON text)": {
    input: (description) => JSON.stringify(description),
    ours: { motdkit: (text) => toHtml(text, { format: "json" }) },
    peers: { "@sfirew": (text) => autoToHTML(JSON.parse(text)) },
  },
  toPlain: {
    ours: { motdkit: (input) => toPlain(input) },
    peers: { "@sfirew": (input) => autoCleanToText(input) },
  },
  toSpans: {
    ours: { motdkit: (input) => lastText(toSpans(input)) },
    peers: { "motd-util": (input) => lastText(motdUtil.parse(input)) },
  },
  "Motd.parse, simplify, toHtml": {
    ours: { motdkit: (input) => Motd.parse(input).simplify().toHtml() },
    peers: { "motd-util": motdUtilHtml },
  },
  "parseStatus(text)": {
    input: (description, index) => JSON.stringify(replyOf(description, index)),
    ours: { motdkit: (text) => parseStatus(text).motd.html },
    peers: { "@sfirew": (text) => autoToHTML(JSON.parse(text).description) },
  },
  "parseStatus(object)": {
    input: replyOf,
    ours: { motdkit: (reply) => parseStatus(reply).motd.html },
    peers: { "@sfirew": (reply) => autoToHTML(reply.description) },
  },
};
