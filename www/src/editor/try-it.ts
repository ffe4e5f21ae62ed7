import { filledIn, withTags } from "#editor";
import { byId, onClick } from "../dom.js";
import { copy } from "../notice.js";
import { playersOf } from "./preview.js";
import type { Source } from "./source.js";
import type { Store } from "./store.js";

const MAX_LENGTH = 10_000;
const box = byId("serve-command", HTMLTextAreaElement);

/** A link may bring any text. A backslash goes outside the quotes too, since fish gives it a meaning inside. */
function quoted(text: string): string {
  return `'${text.replace(/\p{Cc}/gu, " ").replace(/['\\]/g, "'\\$&'")}'`;
}

function commandOf(source: Source, { draft }: Store): string {
  const players = playersOf(draft);
  return [
    `motdkit serve --from minimessage --motd=${quoted(withTags(filledIn(source, players)))}`,
    `--online ${players.online} --max-players ${players.max}`,
    ...(draft.edition === "bedrock" ? ["--bedrock 127.0.0.1:19132"] : []),
    ...(draft.edition === "java" && draft.versionText
      ? [`--protocol=-1 --version-name=${quoted(draft.versionText)}`]
      : []),
  ].join(" ");
}

export function setUpTryIt(store: Store): void {
  const draw = () => {
    const { source } = store;
    box.value = "";
    if (source && source.text.length <= MAX_LENGTH) box.value = commandOf(source, store);
    box.placeholder = store.whyNotEditable;
    byId("copy-command", HTMLButtonElement).disabled = !box.value;
  };
  store.watch("draft", draw);
  onClick("copy-command", () => copy(box.value, "the command", box));
}
