import { layout, Motd } from "motdkit";
import { MinecraftMotdElement } from "motdkit/element";
import { filledIn, type SourceText } from "#editor";
import { byId, make, onClick } from "../dom.js";
import { copy } from "../notice.js";
import { playersOf, shownPart } from "./preview.js";
import { lookOf } from "./spans.js";
import type { Store } from "./store.js";
import { BEDROCK_SERVER, FORMATS, SERVERS, type Target } from "./targets.js";

const STORAGE_KEY = "motdkit.export";
/** A longer output would freeze the box. It is still copied whole. */
const MAX_SHOWN_LENGTH = 100_000;
const MAX_SAMPLE_LENGTH = 1000;

const menu = byId("destination", HTMLSelectElement);
const box = byId("output", HTMLTextAreaElement);
const keepHex = byId("keep-hex", HTMLInputElement);
const copyButton = byId("copy-output", HTMLButtonElement);

function rememberedTarget(): Target | undefined {
  try {
    const remembered = localStorage.getItem(STORAGE_KEY);
    return [...SERVERS, ...FORMATS].find(({ id }) => id === remembered);
  } catch {
    return undefined;
  }
}

function remember({ id }: Target): void {
  try {
    localStorage.setItem(STORAGE_KEY, id);
  } catch {
    // The choice then lasts for this visit.
  }
}

/** The lines of the server list, in a form that is equal for those that look alike. */
function listed({ text, format, edition }: SourceText): string {
  return layout(text, { format, edition })
    .lines.map(({ spans, width }) => `${width} ${lookOf(spans)}`)
    .join("\n");
}

/** Reads the output back, and shows it wherever that is not what the preview shows. */
function drawDifference({ source, draft }: Store, target: Target, text: string): void {
  const hasHex = target.asksAboutHex && source?.hasHexColors;
  byId("hex-choice", HTMLElement).hidden = !hasHex;
  const section = byId("nearest", HTMLElement);
  section.hidden = true;
  if (!source || !target.readAs || source.plain.length > MAX_SAMPLE_LENGTH) return;
  const players = playersOf(draft);
  const written = { text, edition: target.edition ?? draft.edition, format: target.readAs };
  const seen = target.fillsPlaceholders ? filledIn(written, players) : written;
  if (listed(seen) === listed(filledIn(source, players))) return;
  section.hidden = false;
  byId("nearest-cause", HTMLElement).textContent =
    hasHex && !keepHex.checked
      ? "Without them, players see the nearest of the 16 colours:"
      : `${target.lacks} Players see:`;
  byId("nearest-sample", MinecraftMotdElement).text = Motd.parse(shownPart(seen), { edition: seen.edition });
}

export function setUpOutputs(store: Store): void {
  let chosen = rememberedTarget() ?? FORMATS[0];
  let text = "";
  const radios = FORMATS.map(({ id }) => make("input", { type: "radio", name: "output", value: id }));
  const options = SERVERS.map(({ id, label }) => new Option(label, id));

  const inForce = (): Target => {
    if (store.draft.edition === "java") return chosen;
    return chosen.edition === "java" ? BEDROCK_SERVER : { ...chosen, ...chosen.onBedrock };
  };
  const drawChoice = ({ id }: Target) => {
    for (const radio of radios) radio.checked = radio.value === id;
    for (const [index, option] of options.entries()) {
      option.disabled = store.draft.edition === "bedrock" && SERVERS[index]?.edition === "java";
    }
    menu.selectedIndex = 1 + SERVERS.findIndex((server) => server.id === id);
  };
  const draw = () => {
    const { source } = store;
    const target = inForce();
    drawChoice(target);
    // First, so that a writer that fails leaves no old output to be copied.
    box.value = text = "";
    const hexOutput = target.asksAboutHex && keepHex.checked ? "bungee" : "nearest";
    if (source) text = target.write(source, { ...source.options, hexOutput });
    const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
    box.value = shown.replaceAll("\x1b", "␛");
    box.placeholder = source ? "" : "Fix the source first.";
    copyButton.disabled = !source;
    byId("output-use", HTMLElement).textContent = target.use;
    drawDifference(store, target, text);
  };
  const choose = (target = FORMATS[0]) => {
    chosen = target;
    remember(target);
    draw();
  };

  menu.append(...options);
  menu.addEventListener("change", () => choose(SERVERS[menu.selectedIndex - 1]));
  for (const [index, radio] of radios.entries()) {
    radio.addEventListener("change", () => choose(FORMATS[index]));
    byId("output-formats", HTMLElement).append(make("label", {}, radio, FORMATS[index]?.label ?? ""));
  }
  keepHex.addEventListener("change", draw);
  onClick("copy-output", () => copy(text, `the ${inForce().label} output`, box));
  store.watch("draft", draw);
}
