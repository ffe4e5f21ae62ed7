import "motdkit/style.css";
import "motdkit/element";
import "../css/page.css";
import "../css/editor.css";
import "../css/tools.css";
import "../css/list.css";
import type { Status } from "motdkit";
import { byId } from "./dom.js";
import { setUpChecks } from "./editor/checks.js";
import { setUpComponents } from "./editor/components.js";
import { firstDraft, setUpExamples } from "./editor/examples.js";
import { openDroppedFile, setUpFiles } from "./editor/files.js";
import { openStatus, setUpFromServer } from "./editor/from-server.js";
import { setUpGradient } from "./editor/gradient.js";
import { setUpOutputs } from "./editor/outputs.js";
import { setUpPicture } from "./editor/picture.js";
import { setUpPreview } from "./editor/preview.js";
import { savedDraft, setUpSharing } from "./editor/sharing.js";
import { setUpSourceBox } from "./editor/source-box.js";
import { Store } from "./editor/store.js";
import { setUpToolbar } from "./editor/toolbar.js";
import { setUpTryIt } from "./editor/try-it.js";
import { setUpVisualBox } from "./editor/visual-box.js";
import { setUpList } from "./list/view.js";
import { setUpServiceChoice } from "./live/choice.js";
import { reporting } from "./notice.js";

// The icons of the samples are drawn with it.
await document.fonts.load('8px "Motdkit Pixel"').catch(() => []);

const store = new Store(savedDraft() ?? firstDraft());
setUpPreview(store);
setUpVisualBox(store);
setUpSourceBox(store);
setUpChecks(store);
setUpToolbar(store);
setUpGradient(store);
setUpOutputs(store);
setUpTryIt(store);
setUpComponents(store);
setUpExamples(store);
setUpFiles(store);
setUpPicture(store);
setUpFromServer(store);
setUpServiceChoice();
const openLink = setUpSharing(store);
const openList = setUpList((status) => reporting("Can't edit this MOTD", () => editServer(status)));

function editServer(status: Status): void {
  openStatus(store, status);
  location.hash = "#editor";
}

const showsList = () => location.hash === "#servers";

async function route(): Promise<void> {
  const hadFocus = document.activeElement?.closest("main > section");
  for (const [view, isShown] of Object.entries({ editor: !showsList(), servers: showsList() })) {
    const section = byId(`${view}-view`, HTMLElement);
    section.hidden = !isShown;
    byId(`${view}-link`, HTMLElement).ariaCurrent = isShown ? "page" : null;
    if (isShown && hadFocus && hadFocus !== section) section.focus();
  }
  if (!["", "#editor", "#servers"].includes(location.hash)) await openLink(location.hash);
}

function acceptDroppedFiles(): void {
  const showTarget = (isShown: boolean) => document.body.classList.toggle("dropping", isShown);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    // An owner may drop server.properties and server-icon.png together.
    for (const file of event.dataTransfer?.files ?? []) {
      event.preventDefault();
      if (showsList()) openList(file);
      else openDroppedFile(store, file);
    }
  });
}

acceptDroppedFiles();
addEventListener("hashchange", route);
await route();
document.body.classList.remove("loading");
