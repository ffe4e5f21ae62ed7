import {
  type Format,
  layout,
  Motd,
  type Options,
  toAnsi,
  toBedrockProperties,
  toHtml,
  toJson,
  toMinecraft,
  toMiniMessage,
  toPlain,
  toProperties,
  toVelocity,
} from "motdkit";
import { MinecraftMotdElement } from "motdkit/element";
import { byId, make, onClick } from "../dom.js";
import { copy } from "../notice.js";
import type { Source } from "./source.js";
import { lookOf } from "./spans.js";
import type { Store } from "./store.js";

interface Output {
  label: string;
  use: string;
  write(text: string, options: Options): string;
  /** The format in which a server reads it. */
  readAs?: Format;
  /** What it cannot say. */
  lacks?: string;
  /** Written in § codes, which have no hex colour of their own. */
  usesCodes?: true;
  onBedrock?: Partial<Output>;
}

const CODES_LACK = "§ codes have no sprites, fonts or shadow colours.";
const SPRITES_LACK = "A sprite is written as its name. Copy the source to keep it.";

const OUTPUTS: [Output, ...Output[]] = [
  {
    label: "server.properties",
    use: "Replace the motd line of server.properties with this, then restart the server.",
    write: toProperties,
    readAs: "properties",
    lacks: CODES_LACK,
    usesCodes: true,
    onBedrock: {
      use: "Replace the server-name line of server.properties with this, save it as UTF-8, then restart the server.",
      write: toBedrockProperties,
      lacks: "A server-name is one line of § codes, with no semicolon.",
    },
  },
  {
    label: "velocity.toml",
    use: "Replace the motd line of velocity.toml with this, then run “velocity reload”.",
    write: toVelocity,
    readAs: "config",
    lacks: SPRITES_LACK,
  },
  {
    label: "§ codes",
    use: "For plugins and settings that take section-sign codes.",
    write: toMinecraft,
    readAs: "legacy",
    lacks: CODES_LACK,
    usesCodes: true,
  },
  {
    label: "MiniMessage",
    use: "For Paper plugins and MiniMOTD.",
    write: toMiniMessage,
    readAs: "minimessage",
    lacks: SPRITES_LACK,
  },
  {
    label: "JSON",
    use: "A text component, as a server sends it.",
    write: (text, options) => JSON.stringify(toJson(text, options)),
    readAs: "json",
    lacks: SPRITES_LACK,
  },
  { label: "HTML", use: "For a web page. It needs no style sheet.", write: toHtml },
  {
    label: "ANSI",
    use: "For a terminal. Each ␛ is copied as a real escape character.",
    write: toAnsi,
  },
  { label: "Plain", use: "The text alone.", write: toPlain },
];
/** A longer output would freeze the box. It is still copied whole. */
const MAX_SHOWN_LENGTH = 100_000;
const MAX_SAMPLE_LENGTH = 1000;

const box = byId("output", HTMLTextAreaElement);
const keepHex = byId("keep-hex", HTMLInputElement);
const copyButton = byId("copy-output", HTMLButtonElement);

/** The lines of the server list, in a form that is equal for those that look alike. */
function listed(text: string, options: Options): string {
  return layout(text, options)
    .lines.map(({ spans, width }) => `${width} ${lookOf(spans)}`)
    .join("\n");
}

/** Reads the output back, and shows it wherever that is not what the preview shows. */
function drawDifference(source: Source | undefined, output: Output, text: string): void {
  const hasHex = output.usesCodes && source?.spans.some((span) => span.color && !span.colorName);
  byId("hex-choice", HTMLElement).hidden = !hasHex;
  const section = byId("nearest", HTMLElement);
  section.hidden = true;
  if (!source || !output.readAs || source.plain.length > MAX_SAMPLE_LENGTH) return;
  const options = { edition: source.draft.edition, format: output.readAs };
  if (listed(text, options) === listed(source.draft.text, source.options)) return;
  section.hidden = false;
  byId("nearest-cause", HTMLElement).textContent =
    hasHex && !keepHex.checked
      ? "Without them, players see the nearest of the 16 colours:"
      : `${output.lacks} Players see:`;
  byId("nearest-sample", MinecraftMotdElement).text = Motd.parse(text, options);
}

export function setUpOutputs(store: Store): void {
  let chosen = OUTPUTS[0];
  let text = "";
  const draw = () => {
    const { source } = store;
    const output = { ...chosen, ...(store.draft.edition === "bedrock" && chosen.onBedrock) };
    // First, so that a writer that fails leaves no old output to be copied.
    box.value = text = "";
    const hexOutput = keepHex.checked ? "bungee" : "nearest";
    if (source) text = output.write(source.draft.text, { ...source.options, hexOutput });
    const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
    box.value = shown.replaceAll("\x1b", "␛");
    box.placeholder = source ? "" : "Fix the source first.";
    copyButton.disabled = !source;
    byId("output-use", HTMLElement).textContent = output.use;
    drawDifference(source, output, text);
  };

  for (const output of OUTPUTS) {
    const radio = make("input", { type: "radio", name: "output", checked: output === chosen });
    radio.addEventListener("change", () => {
      chosen = output;
      draw();
    });
    byId("output-formats", HTMLElement).append(make("label", {}, radio, output.label));
  }
  keepHex.addEventListener("change", draw);
  onClick("copy-output", () => copy(text, `the ${chosen.label} output`, box));
  store.watch("draft", draw);
}
