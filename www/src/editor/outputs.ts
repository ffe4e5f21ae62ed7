import { type Options, toAnsi, toHtml, toJson, toMinecraft, toMiniMessage, toPlain, toProperties } from "motdkit";
import { MinecraftMotdElement } from "motdkit/element";
import { byId, make, onClick } from "../dom.js";
import { copy } from "../notice.js";
import type { Source } from "./source.js";
import type { Store } from "./store.js";

interface Output {
  label: string;
  use: string;
  useOnBedrock?: string;
  write(text: string, options: Options): string;
  /** Written in § codes, which have no hex colour of their own. */
  usesCodes?: true;
}

const OUTPUTS: [Output, ...Output[]] = [
  {
    label: "server.properties",
    use: "Replace the motd line of server.properties with this, then restart the server.",
    useOnBedrock: "Bedrock's own server has no motd line. Put the § codes after server-name= instead.",
    write: toProperties,
    usesCodes: true,
  },
  {
    label: "§ codes",
    use: "For plugins and settings that take section-sign codes.",
    write: toMinecraft,
    usesCodes: true,
  },
  { label: "MiniMessage", use: "For Velocity, and for Paper plugins.", write: toMiniMessage },
  {
    label: "JSON",
    use: "A text component, as a server sends it.",
    write: (text, options) => JSON.stringify(toJson(text, options)),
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

/** Shows what § codes make of hex colours, before the game does. */
function drawHexChoice(source: Source | undefined, output: Output): void {
  const hasHex = output.usesCodes && source?.spans.some((span) => span.color && !span.colorName);
  byId("hex-choice", HTMLElement).hidden = !hasHex;
  const showsSample = hasHex && source && !keepHex.checked && source.plain.length <= MAX_SAMPLE_LENGTH;
  byId("nearest", HTMLElement).hidden = !showsSample;
  if (showsSample) byId("nearest-sample", MinecraftMotdElement).text = toMinecraft(source.draft.text, source.options);
}

export function setUpOutputs(store: Store): void {
  let chosen = OUTPUTS[0];
  let text = "";
  const draw = () => {
    const { source } = store;
    // First, so that a writer that fails leaves no old output to be copied.
    box.value = text = "";
    const hexOutput = keepHex.checked ? "bungee" : "nearest";
    if (source) text = chosen.write(source.draft.text, { ...source.options, hexOutput });
    const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
    box.value = shown.replaceAll("\x1b", "␛");
    box.placeholder = source ? "" : "Fix the source first.";
    copyButton.disabled = !source;
    byId("output-use", HTMLElement).textContent =
      (store.draft.edition === "bedrock" && chosen.useOnBedrock) || chosen.use;
    drawHexChoice(source, chosen);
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
