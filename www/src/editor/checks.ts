import { type Check, checksOf } from "#editor";
import { byId, count, make } from "../dom.js";
import { announce } from "../notice.js";
import type { Store } from "./store.js";

const MAX_WARNINGS = 20;
const list = byId("checks", HTMLElement);

export function drawCheck(kind: "error" | "warning" | "fine", label: string, message: string): HTMLElement {
  return make("li", { className: kind }, make("p", {}, make("strong", {}, label), " ", make("span", {}, message)));
}

/** The page does not warn of its own spelling. The export says for which servers a hex colour will do. */
function checksToShow({ source, isAsTyped }: Store): Check[] {
  const isOwnSpelling = ({ warning: { code } }: Check) =>
    !isAsTyped && (code === "hex" ? source?.hasHexColors : code === "edition" && source?.edition === "bedrock");
  return source ? checksOf(source.given).filter((check) => !isOwnSpelling(check)) : [];
}

function drawWarning(store: Store, { warning, mend }: Check): HTMLElement {
  const item = drawCheck("warning", warning.code, warning.message);
  if (!mend) return item;
  item.appendChild(make("button", { type: "button" }, mend.label)).addEventListener("click", () => {
    // The item stays while its words do, so the source may have changed since.
    const now = checksToShow(store).find((check) => check.warning.message === warning.message)?.mend;
    if (!now) return;
    store.open({ ...store.draft, ...now.source });
    list.focus();
    announce("Mended. Undo takes it back.");
  });
  return item;
}

function drawChecks(store: Store): HTMLElement[] {
  if (!store.source) return [drawCheck("error", "Can't read this", store.error ?? "")];
  const checks = checksToShow(store);
  if (checks.length === 0) return [drawCheck("fine", "No warnings", "It fits the list, and the game can show it.")];
  const items = checks.slice(0, MAX_WARNINGS).map((check) => drawWarning(store, check));
  const rest = checks.length - items.length;
  return rest > 0 ? [...items, drawCheck("warning", "And", count(rest, "more warning"))] : items;
}

export function setUpChecks(store: Store): void {
  store.watch("draft", () => {
    const items = drawChecks(store);
    // A live region would read the same words again after every key.
    if (items.map((item) => item.textContent).join("") !== list.textContent) list.replaceChildren(...items);
  });
}
