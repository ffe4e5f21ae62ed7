import { detectFormat } from "motdkit";
import { byId, onClick, onFileChosen } from "../dom.js";
import { iconFromPicture } from "../icon.js";
import { announce, complain, reporting } from "../notice.js";
import { readTextFile } from "../text-file.js";
import { Source } from "./source.js";
import type { Store } from "./store.js";

const MAX_FILE_MIB = 1;

function openIcon(store: Store, file: File): Promise<void> {
  return reporting(`Can't use ${file.name} as an icon`, async () =>
    store.change({ icon: await iconFromPicture(file) }),
  );
}

function openMotd(store: Store, file: File): Promise<void> {
  return reporting(`Can't open ${file.name}`, async () => {
    const { text: content, warning } = await readTextFile(file, MAX_FILE_MIB);
    const whole = content.replace(/\n$/, "");
    const source = new Source({
      ...store.draft,
      text: whole,
      format: /\.properties/i.test(file.name) ? "properties" : "auto",
    });
    // The rest of server.properties holds passwords, which do not belong in a saved draft.
    const text = source.format === "properties" ? source.propertiesEntry() : whole;
    store.open({ ...store.draft, text, format: detectFormat(text) === source.format ? "auto" : source.format });
    if (warning) complain(warning);
    else announce(`Took the MOTD from ${file.name}.`);
  });
}

export function openDroppedFile(store: Store, file: File): Promise<void> {
  return (file.type.startsWith("image/") ? openIcon : openMotd)(store, file);
}

export function setUpFiles(store: Store): void {
  onFileChosen("open-file", (file) => openMotd(store, file));
  onFileChosen("choose-icon", (file) => openIcon(store, file));
  onClick("remove-icon", () => {
    store.change({ icon: "" });
    byId("choose-icon", HTMLElement).focus();
  });
  const save = byId("save-icon", HTMLAnchorElement);
  store.watch("draft", () => {
    save.href = store.draft.icon;
    save.hidden = byId("remove-icon", HTMLElement).hidden = !store.draft.icon;
  });
}
