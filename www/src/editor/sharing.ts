import { byId, onClick } from "../dom.js";
import { complain, copy, messageOf, reporting } from "../notice.js";
import { motdOnly, withLooseFormat } from "./config.js";
import { checkSize, type Draft, fromFragment, loadDraft, saveDraft, toFragment } from "./draft.js";
import type { Store } from "./store.js";

const field = byId("share-link", HTMLInputElement);

/** While the source is a file that gives no MOTD, the last draft stays. */
function saveWithoutSecrets(draft: Draft): void {
  let safe: Draft;
  try {
    safe = motdOnly(draft);
  } catch {
    return;
  }
  saveDraft(safe.text === draft.text ? draft : withLooseFormat(safe));
}

async function showLink(draft: Draft): Promise<string> {
  field.value = new URL(await toFragment(draft), location.href).href;
  field.hidden = false;
  return field.value;
}

export function savedDraft(): Draft | undefined {
  try {
    return loadDraft();
  } catch (error) {
    // With storage switched off there is no draft to lose.
    if (!(error instanceof DOMException)) complain(`Can't open your saved draft: ${messageOf(error)}`);
    return undefined;
  }
}

/** Saves each change, and returns the function that opens a share link. */
export function setUpSharing(store: Store): (fragment: string) => Promise<void> {
  // What is merely opened is not saved: looking at a link does not cost the visitor's own draft.
  let opened = JSON.stringify(store.draft);
  let canSave = true;
  store.watch("draft", () => {
    field.hidden = true;
    if (JSON.stringify(store.draft) === opened) return;
    opened = "";
    // Or a reload would bring back the link in place of the changes.
    if (location.hash.startsWith("#v")) history.replaceState(null, "", location.pathname + location.search);
    try {
      saveWithoutSecrets(store.draft);
      canSave = true;
    } catch {
      if (canSave) complain("This browser will not keep your draft. Make a share link before you leave.");
      canSave = false;
    }
  });

  onClick("share", () =>
    reporting("Can't make a link", () => {
      const draft = motdOnly(store.draft);
      checkSize(draft);
      return copy(showLink(draft), "a link to this MOTD", field);
    }),
  );
  field.addEventListener("focus", () => field.select());

  return (fragment) =>
    reporting("Can't open this link", async () => {
      const draft = await fromFragment(fragment);
      opened = JSON.stringify({ ...store.draft, ...draft });
      store.open(draft);
    });
}
