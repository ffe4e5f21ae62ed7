import { detectFormat, lint } from "motdkit";
import { motdOnly } from "#editor";
import { byId, onClick, onFileChosen } from "../dom.js";
import { iconFromPicture } from "../icon.js";
import { announce, complain, reporting } from "../notice.js";
import { bytesOf, describeGuess, textOf } from "../text-file.js";
import { drawCheck } from "./checks.js";
import { isConfiguration } from "./source.js";
import type { Store } from "./store.js";

const MAX_FILE_MIB = 1;
const CONFIGURATION_NAME = /\.(ya?ml|toml|conf|env|ini|cfg)$/i;
const encodingChoice = byId("encoding-choice", HTMLElement);
const fileChecks = byId("file-checks", HTMLElement);
const fitMenu = byId("icon-fit", HTMLSelectElement);
const encodingMenu = byId("encoding", HTMLSelectElement);

/** The last picture, for as long as the icon is the one that it gave. */
let picture: { file: File; icon: string } | undefined;

function openIcon(store: Store, file: File): Promise<void> {
  return reporting(`Can't use ${file.name} as an icon`, async () => {
    const { icon, isSquare } = await iconFromPicture(file, fitMenu.value === "fit" ? "fit" : "crop");
    picture = isSquare ? undefined : { file, icon };
    store.set({ icon });
  });
}

/** The last file, for as long as the source holds the text that it gave. */
let opened: { name: string; bytes: Uint8Array; text: string } | undefined;

/** Takes the MOTD, and nothing else of the file. */
function takeMotd(store: Store, name: string, bytes: Uint8Array, encoding?: string): void {
  const text = textOf(bytes, encoding).replace(/\n$/, "");
  const isKnown = isConfiguration(text);
  if (!isKnown && CONFIGURATION_NAME.test(name))
    throw new Error("no MOTD was found in it. Paste the text of its MOTD.");
  const format = !isKnown && /\.properties/i.test(name) ? "properties" : "auto";
  const faults = lint(bytes, { format, encoding }).filter(({ code }) => code === "file");
  const found = motdOnly({ text, format, edition: store.draft.edition });
  // So that the next paste may be in any format.
  const draft = {
    ...store.draft,
    ...found,
    ...(detectFormat(found.text) === found.format && { format: "auto" as const }),
  };
  opened = { name, bytes, text: draft.text };
  store.open(draft, { isTyped: true });
  fileChecks.replaceChildren(...faults.map(({ message }) => drawCheck("warning", name, message)));
  announce(`Took the MOTD from ${name}.`);
}

function openMotd(store: Store, file: File): Promise<void> {
  return reporting(`Can't open ${file.name}`, async () => {
    const bytes = await bytesOf(file, MAX_FILE_MIB);
    const guess = bytes.includes(0) ? "" : describeGuess(file.name, bytes);
    // Offered even if the reading fails, since the wrong encoding may be the cause.
    opened = { name: file.name, bytes, text: store.draft.text };
    encodingChoice.hidden = !guess;
    fileChecks.replaceChildren();
    encodingMenu.selectedIndex = 0;
    takeMotd(store, file.name, bytes);
    if (guess) complain(`${guess} If letters look wrong, choose its encoding under the source.`);
  });
}

function reopenMotd(store: Store): void {
  if (!opened) return;
  const { name, bytes } = opened;
  reporting(`Can't open ${name}`, () => takeMotd(store, name, bytes, encodingMenu.value || undefined));
}

export function openDroppedFile(store: Store, file: File): Promise<void> {
  return (file.type.startsWith("image/") ? openIcon : openMotd)(store, file);
}

export function setUpFiles(store: Store): void {
  onFileChosen("open-file", (file) => openMotd(store, file));
  onFileChosen("choose-icon", (file) => openIcon(store, file));
  onClick("remove-icon", () => {
    store.set({ icon: "" });
    byId("choose-icon", HTMLElement).focus();
  });
  encodingMenu.addEventListener("change", () => reopenMotd(store));
  fitMenu.addEventListener("change", () => picture && openIcon(store, picture.file));
  const save = byId("save-icon", HTMLAnchorElement);
  store.watch("draft", () => {
    // Another encoding would undo what was typed since.
    if (opened && opened.text !== store.draft.text) {
      opened = undefined;
      encodingChoice.hidden = true;
      fileChecks.replaceChildren();
    }
    fitMenu.hidden = picture?.icon !== store.draft.icon;
    save.href = store.draft.icon;
    save.hidden = byId("remove-icon", HTMLElement).hidden = !store.draft.icon;
  });
}
