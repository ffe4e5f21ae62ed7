import { type Status, toPlain } from "motdkit";
import { byId, count, make, onFileChosen } from "../dom.js";
import { complain, dismissNotice, reporting } from "../notice.js";
import { setUpLiveList } from "./live.js";
import { forSearch, readServerFile, type Server, toServer } from "./read.js";
import { VirtualRows } from "./rows.js";
import { sampleStatuses } from "./sample.js";

const collator = new Intl.Collator("en", { numeric: true });
/** What is unknown comes last. */
const ORDERS: Record<string, (a: Server, b: Server) => number> = {
  players: (a, b) => (b.players ?? -Number.MAX_VALUE) - (a.players ?? -Number.MAX_VALUE),
  ping: (a, b) => (a.latencyMs ?? Number.MAX_VALUE) - (b.latencyMs ?? Number.MAX_VALUE),
  address: (a, b) => collator.compare(a.address, b.address),
};

const search = byId("search", HTMLInputElement);
const order = byId("order", HTMLSelectElement);
const listCount = byId("list-count", HTMLElement);
const onlineOnly = byId("online-only", HTMLInputElement);

function factsOf({ isPending, isOnline, version, latencyMs }: Server, status: Status): string[] {
  if (!isOnline) return isPending ? [] : ["Offline"];
  const edition = status.edition === "bedrock" ? "Bedrock" : "Java";
  const ping = latencyMs === undefined ? "" : `${Math.round(latencyMs)} ms`;
  return [`${edition} ${toPlain(version, { ampersand: false, hex: false })}`, ping];
}

function drawRow(server: Server, edit: (status: Status) => void): HTMLElement {
  const { address, name, isOnline } = server;
  const status: Status = JSON.parse(server.json);
  const element = make("minecraft-server", { status });
  if (name || address) element.setAttribute("name", name || address);
  const facts = [...(name ? [address] : []), ...factsOf(server, status)];
  const row = make("li", {}, element, make("p", {}, ...facts.map((fact) => make("span", { title: fact }, fact))));
  if (isOnline) {
    const button = row.appendChild(make("button", { ariaLabel: `Edit the MOTD of ${name || address}` }, "Edit"));
    button.addEventListener("click", () => edit(status));
  }
  return row;
}

/** Returns the function that opens a file. */
export function setUpList(edit: (status: Status) => void): (file: File) => Promise<void> {
  const rows = new VirtualRows<Server>(byId("rows", HTMLElement), (server) => drawRow(server, edit));
  let servers = sampleStatuses().flatMap((status) => toServer(JSON.stringify(status)) ?? []);
  let sorted = servers;
  let latestFile: File | undefined;

  const filter = () => {
    const words = forSearch(search.value).split(/\s+/);
    const shown = sorted.filter(
      ({ isOnline, searchText }) =>
        (isOnline || !onlineOnly.checked) && words.every((word) => searchText.includes(word)),
    );
    const all = count(servers.length, "server");
    const amount = shown.length === servers.length ? all : `${shown.length.toLocaleString("en")} of ${all}`;
    // A live region would read the same words again at every answer.
    if (listCount.textContent !== amount) listCount.textContent = amount;
    byId("no-match", HTMLElement).hidden = shown.length > 0;
    rows.show(shown);
  };
  const sort = () => {
    const compare = ORDERS[order.value];
    sorted = compare ? servers.toSorted(compare) : servers;
    filter();
  };
  const begin = (name: string) => {
    latestFile = undefined;
    byId("list-name", HTMLElement).textContent = name;
    search.value = "";
  };
  const show = (list: Server[]) => {
    servers = list;
    sort();
  };
  const abandonLiveList = setUpLiveList(() => begin("Your addresses"), show);
  const open = (file: File) =>
    reporting(`Can't open ${file.name}`, async () => {
      latestFile = file;
      const result = await readServerFile(file);
      if (file !== latestFile) return;
      abandonLiveList();
      begin(file.name);
      show(result.servers);
      if (result.warning) complain(result.warning);
      else dismissNotice();
    });

  search.addEventListener("input", filter);
  onlineOnly.addEventListener("change", filter);
  order.addEventListener("change", sort);
  onFileChosen("open-list", open);
  sort();
  return open;
}
