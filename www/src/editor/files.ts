import { decodeText, detectFormat } from "motdkit";
import { byId, onClick, onFileChosen } from "../dom.js";
import { iconFromPicture } from "../icon.js";
import { announce, reporting } from "../notice.js";
import { Source } from "./source.js";
import type { Store } from "./store.js";

/** Above the package's own limit, which has the better message, even in UTF-16. */
const MAX_FILE_BYTES = 4 * 1024 * 1024;

function openIcon(store: Store, file: File): Promise<void> {
  return reporting(`Can't use ${file.name} as an icon`, async () =>
    store.change({ icon: await iconFromPicture(file) }),
  );
}

function openMotd(store: Store, file: File): Promise<void> {
  return reporting(`Can't open ${file.name}`, async () => {
    if (file.size > MAX_FILE_BYTES) throw new Error("it is too large to be a MOTD.");
    const decoded = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (decoded.includes("\0")) throw new Error("it is not a text file.");
    const whole = decoded.replace(/\n$/, "");
    if (whole.trim() === "") throw new Error("it is empty.");
    const source = new Source({
      ...store.draft,
      text: whole,
      format: /\.properties/i.test(file.name) ? "properties" : "auto",
    });
    // The rest of server.properties holds passwords, which do not belong in a saved draft.
    const text = source.format === "properties" ? source.propertiesEntry() : whole;
    store.open({ ...store.draft, text, format: detectFormat(text) === source.format ? "auto" : source.format });
    announce(`Took the MOTD from ${file.name}.`);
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
