/** The latency in milliseconds under which each bar after the first lights up. */
const BAR_LIMITS = [1000, 600, 300, 150];
const BARS = ["M0 6h1v2h-1z", "M2 5h1v3h-1z", "M4 3h1v5h-1z", "M6 2h1v6h-1z", "M8 0h1v8h-1z"];
const CROSS = "M1 0h1v1h1v1h1v-1h1v-1h1v1h-1v1h-1v1h1v1h1v1h-1v-1h-1v-1h-1v1h-1v1h-1v-1h1v-1h1v-1h-1v-1h-1z";

type Shapes = [fill: string, path: string][];

/** Two machines in a rack. */
const DEFAULT_ICON: Shapes = [
  ["#26282c", "M0 0h16v16h-16z"],
  ["#565b63", "M3 3h10v4h-10zM3 9h10v4h-10z"],
  ["#3a3e44", "M3 6h10v1h-10zM3 12h10v1h-10zM8 4h4v1h-4zM8 10h4v1h-4z"],
  ["#b4bac4", "M4 4h1v1h-1zM4 10h1v1h-1z"],
];

function svg(tag: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function picture(name: string, viewBox: string, shapes: Shapes): SVGElement {
  const element = svg("svg", { class: name, part: name, viewBox, "shape-rendering": "crispEdges" });
  element.append(...shapes.map(([fill, d]) => svg("path", { fill, d })));
  return element;
}

function pingPicture(label: string, litBars: number, extra: Shapes): SVGElement {
  const bars: Shapes = BARS.map((bar, index) => [index < litBars ? "#3ddc4a" : "#4a4a4a", bar]);
  const element = picture("ping", "0 0 10 8", [...bars, ...extra]);
  const title = svg("title", {});
  title.textContent = label;
  element.prepend(title);
  element.setAttribute("role", "img");
  return element;
}

export function drawPing(latencyMs: number | undefined): SVGElement {
  if (latencyMs === undefined) return pingPicture("Ping unknown", 0, []);
  const litBars = 1 + BAR_LIMITS.filter((limit) => latencyMs < limit).length;
  return pingPicture(`Ping ${Math.round(latencyMs)} ms`, litBars, []);
}

export function drawNoConnection(): SVGElement {
  return pingPicture("No connection", 0, [["#ff5555", CROSS]]);
}

export function drawIcon(favicon: string | undefined): Element {
  if (favicon === undefined) {
    const icon = picture("icon", "0 0 16 16", DEFAULT_ICON);
    icon.setAttribute("aria-hidden", "true");
    return icon;
  }
  const image = Object.assign(new Image(), { className: "icon", alt: "", src: favicon });
  image.part.add("icon");
  image.addEventListener("error", () => image.replaceWith(drawIcon(undefined)));
  return image;
}
