// Which service the page asks. None is contacted until the visitor asks for a server.
import { byId, onClick, onSubmit } from "../dom.js";
import { messageOf } from "../notice.js";
import { Service, serviceUrl } from "./service.js";

const STORAGE_KEY = "motdkit.service";
const dialog = byId("service", HTMLDialogElement);
const field = byId("service-url", HTMLInputElement);
const problem = byId("service-problem", HTMLElement);

let known: Service | undefined;

/** Empty stands for the page's own origin. */
async function connect(typed: string): Promise<Service> {
  const url = typed ? serviceUrl(typed) : new URL(".", location.href);
  const service = await Service.at(url);
  if (service) return service;
  throw new Error(typed ? `No motdkit service answers at ${url.href}.` : "This site has no service of its own.");
}

function savedName(): string {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? "";
  } catch {
    return "";
  }
}

function saveName(typed: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, typed);
  } catch {
    // With storage switched off, the choice lasts for this visit.
  }
}

/** Resolves when the visitor has named a service, or has given up. */
function ask(reason: string): Promise<void> {
  field.value ||= savedName();
  problem.textContent = reason;
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(), { once: true }));
}

/** The service that the visitor named, else the page's own, else one that they name now. */
export async function chosenService(): Promise<Service | undefined> {
  try {
    known ??= await connect(savedName());
  } catch (error) {
    await ask(messageOf(error));
  }
  return known;
}

/** After a failure, so that the next request looks for a service afresh. */
export function forgetService(): void {
  known = undefined;
}

export function setUpServiceChoice(): void {
  onClick("choose-service", () => ask(""));
  onClick("service-cancel", () => dialog.close());
  onSubmit("service-form", async () => {
    const typed = field.value.trim();
    problem.textContent = "Looking for it…";
    try {
      const service = await connect(typed);
      if (!dialog.open) return;
      known = service;
      saveName(typed);
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  });
}
