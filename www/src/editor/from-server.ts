import { Motd, type Status } from "motdkit";
import { byId, onSubmit } from "../dom.js";
import { chosenService, forgetService } from "../live/choice.js";
import { announce, reporting } from "../notice.js";
import { isIconUrl } from "./draft.js";
import type { Store } from "./store.js";

/** Opens the MOTD, name and icon of a status, which may be anyone's. */
export function openStatus(store: Store, { address, favicon, motd, ...status }: Status & { name?: unknown }): void {
  const edition = status.edition === "bedrock" ? "bedrock" : "java";
  const parsed = Motd.parse(motd?.raw, { edition, ampersand: false, hex: false });
  store.open({
    edition,
    text: edition === "java" ? parsed.toMiniMessage() : parsed.toMinecraft(),
    format: edition === "java" ? "minimessage" : "legacy",
    name: [status.name, address].find((name) => typeof name === "string") ?? "",
    icon: isIconUrl(favicon) ? favicon : "",
  });
}

export function setUpFromServer(store: Store): void {
  const button = byId("load-server", HTMLButtonElement);
  let latest = new AbortController();

  const load = async (address: string, signal: AbortSignal) => {
    const service = await chosenService();
    if (!service) return;
    const onWait = (seconds: number) => announce(`The service is busy. Asking again in ${seconds} s.`);
    const status: Status | undefined = await service
      .status(address, { kind: "auto", signal, onWait })
      .catch((error) => {
        if (signal.aborted) return undefined;
        forgetService();
        throw error;
      });
    if (!status || signal.aborted) return;
    if (!status.online) throw new Error(String(status.error?.message ?? "it is offline").slice(0, 300));
    openStatus(store, status);
    announce(`Took the MOTD from ${address}. Undo brings yours back.`);
  };

  onSubmit("from-server", async () => {
    const address = byId("server-address", HTMLInputElement).value.trim();
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    button.textContent = "Pinging…";
    await reporting(`Can't load ${address}`, () => load(address, signal));
    if (!signal.aborted) button.textContent = "Load";
  });
}
