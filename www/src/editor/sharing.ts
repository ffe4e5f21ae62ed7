import { reopened } from "#editor";
import { byId, onClick } from "../dom.js";
import { complain, copy, messageOf, reporting } from "../notice.js";
import { checkSize, fromFragment, loadDraft, type StoredDraft, saveDraft, toFragment } from "./draft.js";
import { keptOf } from "./keeping.js";
import type { Store } from "./store.js";

const TRIMMED = "Only the two lines that the list shows are saved and shared. The rest is left out.";
const UNREAD = "This is not saved while it cannot be read. Your last draft stays.";
/** Of a message in Discord. */
const MAX_CHAT_LENGTH = 2000;
const field = byId("share-link", HTMLInputElement);
const shortButton = byId("share-short", HTMLElement);
const leftOut = byId("left-out", HTMLElement);

/** Says what it leaves out. */
function draftToSave(store: Store): StoredDraft | undefined {
  let kept: ReturnType<typeof keptOf> | undefined;
  try {
    kept = keptOf(store);
  } catch {
    // The checks name the cause.
  }
  const note = kept ? (kept.isTrimmed ? TRIMMED : "") : UNREAD;
  if (leftOut.textContent !== note) leftOut.textContent = note;
  return kept?.draft;
}

async function showLink(draft: StoredDraft): Promise<string> {
  field.value = new URL(await toFragment(draft), location.href).href;
  field.hidden = false;
  return field.value;
}

function share(store: Store, hasIcon: boolean): Promise<void> {
  return reporting("Can't make a link", () => {
    const { draft, isTrimmed } = keptOf(store);
    checkSize(draft);
    shortButton.hidden = !draft.icon;
    const what = hasIcon ? "a link to this MOTD" : "a link to this MOTD, without its icon";
    const sentences = [
      what,
      ...(isTrimmed ? ["All but the two lines that the list shows was left out"] : []),
      ...(hasIcon && draft.icon.length > MAX_CHAT_LENGTH ? ["For a chat, take the short link"] : []),
    ];
    return copy(showLink(hasIcon ? draft : { ...draft, icon: "" }), sentences.join(". "), field);
  });
}

export function savedDraft(): StoredDraft | undefined {
  try {
    const draft = loadDraft();
    return draft && { ...draft, ...reopened(draft) };
  } catch (error) {
    // With storage switched off there is no draft to lose.
    if (!(error instanceof DOMException)) complain(`Can't open your saved draft: ${messageOf(error)}`);
    return undefined;
  }
}

/** Saves each change, and returns the function that opens a share link. */
export function setUpSharing(store: Store): (fragment: string) => Promise<void> {
  // What is merely opened is not saved: looking at a link does not cost the visitor's own draft.
  let isOpening = true;
  let canSave = true;
  store.watch("draft", () => {
    field.hidden = shortButton.hidden = true;
    const draft = draftToSave(store);
    if (isOpening) return;
    // Or a reload would bring back the link in place of the changes.
    if (location.hash.startsWith("#v")) history.replaceState(null, "", location.pathname + location.search);
    try {
      if (draft) saveDraft(draft);
      canSave = true;
    } catch {
      if (canSave) complain("This browser will not keep your draft. Make a share link before you leave.");
      canSave = false;
    }
  });
  isOpening = false;

  onClick("share", () => share(store, true));
  onClick("share-short", () => share(store, false));
  field.addEventListener("focus", () => field.select());

  return (fragment) =>
    reporting("Can't open this link", async () => {
      const draft = await fromFragment(fragment);
      isOpening = true;
      try {
        store.open({ ...draft, ...reopened(draft) });
      } finally {
        isOpening = false;
      }
    });
}
