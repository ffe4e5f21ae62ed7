import { type Status, toPlain } from "motdkit";
import { byId, count, make, onFileChosen } from "../dom.js";
import { complain, dismissNotice, reporting } from "../notice.js";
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
const onlineOnly = byId("online-only", HTMLInputElement);

function drawRow(server: Server, edit: (status: Status) => void): HTMLElement {
  const { address, latencyMs, isOnline } = server;
  const status: Status = JSON.parse(server.json);
  const edition = status.edition === "bedrock" ? "Bedrock" : "Java";
  const version = toPlain(server.version, { ampersand: false, hex: false });
  const facts = isOnline
    ? [`${edition} ${version}`, latencyMs === undefined ? "" : `${Math.round(latencyMs)} ms`]
    : ["Offline"];
  const row = make(
    "li",
    {},
    make("minecraft-server", { status }),
    make("p", {}, ...facts.map((fact) => make("span", { title: fact }, fact))),
  );
  if (isOnline) {
    const button = row.appendChild(make("button", { ariaLabel: `Edit the MOTD of ${address}` }, "Edit"));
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
    byId("list-count", HTMLElement).textContent =
      shown.length === servers.length ? all : `${shown.length.toLocaleString("en")} of ${all}`;
    byId("no-match", HTMLElement).hidden = shown.length > 0;
    rows.show(shown);
  };
  const sort = () => {
    const compare = ORDERS[order.value];
    sorted = compare ? servers.toSorted(compare) : servers;
    filter();
  };
  const open = (file: File) =>
    reporting(`Can't open ${file.name}`, async () => {
      latestFile = file;
      const result = await readServerFile(file);
      if (file !== latestFile) return;
      servers = result.servers;
      byId("list-name", HTMLElement).textContent = file.name;
      search.value = "";
      sort();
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
