import type { Motd, Options } from "motdkit";
import { MinecraftMotdElement } from "motdkit/element";
import { byId, make, onClick } from "../dom.js";
import { copy } from "../notice.js";
import type { Source } from "./source.js";
import type { Store } from "./store.js";

interface Output {
  label: string;
  use: string;
  write(motd: Motd, options: Options): string;
  /** Written in § codes, which have no hex colour of their own. */
  usesCodes?: true;
}

const OUTPUTS: [Output, ...Output[]] = [
  {
    label: "server.properties",
    use: "Replace the motd line of server.properties with this, then restart the server.",
    write: (motd, options) => motd.toProperties(options),
    usesCodes: true,
  },
  {
    label: "§ codes",
    use: "For plugins and settings that take section-sign codes.",
    write: (motd, options) => motd.toMinecraft(options),
    usesCodes: true,
  },
  { label: "MiniMessage", use: "For Velocity, and for Paper plugins.", write: (motd) => motd.toMiniMessage() },
  { label: "JSON", use: "A text component, as a server sends it.", write: (motd) => JSON.stringify(motd.toJson()) },
  { label: "HTML", use: "For a web page. It needs no style sheet.", write: (motd) => motd.toHtml() },
  {
    label: "ANSI",
    use: "For a terminal. Each ␛ is copied as a real escape character.",
    write: (motd) => motd.toAnsi(),
  },
  { label: "Plain", use: "The text alone.", write: (motd) => motd.toPlain() },
];
/** A longer output would freeze the box. It is still copied whole. */
const MAX_SHOWN_LENGTH = 100_000;
const MAX_SAMPLE_SPANS = 1000;

const box = byId("output", HTMLTextAreaElement);
const keepHex = byId("keep-hex", HTMLInputElement);
const copyButton = byId("copy-output", HTMLButtonElement);

/** Shows what § codes make of hex colours, before the game does. */
function drawHexChoice(source: Source | undefined, output: Output): void {
  const hasHex = output.usesCodes && source?.spans.some((span) => span.color && !span.colorName);
  byId("hex-choice", HTMLElement).hidden = !hasHex;
  const showsSample = hasHex && source && !keepHex.checked && source.spans.length <= MAX_SAMPLE_SPANS;
  byId("nearest", HTMLElement).hidden = !showsSample;
  if (showsSample) byId("nearest-sample", MinecraftMotdElement).text = source.motd.toMinecraft();
}

export function setUpOutputs(store: Store): void {
  let chosen = OUTPUTS[0];
  let text = "";
  const draw = () => {
    const { source } = store;
    text = source ? chosen.write(source.motd, { hexOutput: keepHex.checked ? "bungee" : "nearest" }) : "";
    const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
    box.value = shown.replaceAll("\x1b", "␛");
    box.placeholder = source ? "" : "Fix the source first.";
    copyButton.disabled = !source;
    byId("output-use", HTMLElement).textContent = chosen.use;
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
