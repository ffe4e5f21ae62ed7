// The list of pasted addresses, which fills in as a service answers.
import { byId, count, onClick, onSubmit } from "../dom.js";
import { chosenService, forgetService } from "../live/choice.js";
import type { Service } from "../live/service.js";
import { complain, dismissNotice, messageOf, reporting } from "../notice.js";
import { pendingServer, type Server, toServer } from "./read.js";

const MAX_ADDRESSES = 5000;
/** As many as a browser sends to one host over HTTP/1.1. More would wait there, with their time running. */
const AT_ONCE = 6;
const REDRAW_MS = 100;

const box = byId("addresses", HTMLTextAreaElement);
const bar = byId("live-bar", HTMLProgressElement);
const progress = byId("live-progress", HTMLElement);
const stopButton = byId("stop-pings", HTMLButtonElement);

function pastedAddresses(): string[] {
  const lines = box.value.split("\n").map((line) => line.split("#", 1)[0] ?? "");
  const addresses = new Set(lines.flatMap((line) => line.split(/[,;\t]/)).map((address) => address.trim()));
  addresses.delete("");
  if (addresses.size === 0) throw new Error("paste some addresses first, one a line.");
  if (addresses.size > MAX_ADDRESSES) throw new Error("it has over 5,000 addresses. Use “motdkit list” for so many.");
  return [...addresses];
}

/** Shows every row at once, and again as the answers come. Rows that were never answered are left out at the end. */
async function fillIn(addresses: string[], service: Service, run: AbortController, show: (rows: Server[]) => void) {
  const servers = addresses.map(pendingServer);
  const answered = () => servers.filter((server) => !server.isPending);
  let wait = "";
  let isDrawn = false;
  const draw = (rows: Server[], note: string) => {
    const done = answered();
    bar.max = servers.length;
    bar.value = done.length;
    const online = done.filter((server) => server.isOnline).length;
    progress.textContent = `${done.length} of ${count(servers.length, "server")} pinged, ${online} online${note}`;
    isDrawn = true;
    show(rows);
  };
  const onWait = (seconds: number) => {
    wait = `. The service asks for a pause of ${seconds} s`;
    isDrawn = false;
  };
  const asking = { kind: byId("kind", HTMLSelectElement).value, signal: run.signal, onWait };
  const queue = addresses.entries();
  const work = async () => {
    for (const [index, address] of queue) {
      const status = await service.status(address, asking);
      const tooLarge = { address, online: false, error: { message: "its status is too large to show" } };
      servers[index] = toServer(JSON.stringify(status)) ?? toServer(JSON.stringify(tooLarge)) ?? pendingServer(address);
      [wait, isDrawn] = ["", false];
    }
  };

  draw([...servers], "");
  const timer = setInterval(() => isDrawn || draw([...servers], wait), REDRAW_MS);
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  } catch (error) {
    if (!run.signal.aborted) {
      forgetService();
      complain(`Can't ping the rest: ${messageOf(error)}`);
    }
  }
  run.abort();
  clearInterval(timer);
  return () => draw(answered(), answered().length < servers.length ? ". Stopped" : "");
}

/** `show` takes the rows so far. Returns the function that gives the list up, for one from elsewhere. */
export function setUpLiveList(start: () => void, show: (rows: Server[]) => void): () => void {
  let current: AbortController | undefined;
  const abandon = () => {
    current?.abort();
    current = undefined;
    byId("live-state", HTMLElement).hidden = stopButton.hidden = true;
  };

  onClick("stop-pings", () => current?.abort());
  onSubmit("live", () =>
    reporting("Can't ping this list", async () => {
      const addresses = pastedAddresses();
      const service = await chosenService();
      if (!service) return;
      abandon();
      const run = new AbortController();
      current = run;
      dismissNotice();
      start();
      byId("live-state", HTMLElement).hidden = stopButton.hidden = false;
      // A screen reader would else read out every step.
      progress.ariaBusy = "true";
      const drawLast = await fillIn(addresses, service, run, show);
      if (current !== run) return;
      progress.ariaBusy = null;
      drawLast();
      if (document.activeElement === stopButton) box.focus();
      stopButton.hidden = true;
    }),
  );
  return abandon;
}
