import icons from "../../font/icons.json" with { type: "json" };
import { type Tree, tree } from "./tree.js";

/** Each rectangle is x, y, width and height. */
function drawShape({ fill, rects }: { fill: string; rects: number[][] }): Tree {
  const d = rects.map(([x, y, width, height]) => `M${x} ${y}h${width}v${height}h-${width}z`).join("");
  return tree("path", { fill, d });
}

function picture(name: string, attributes: Tree["attributes"], children: Tree[]): Tree {
  return tree("svg", { class: name, part: name, "shape-rendering": "crispEdges", ...attributes }, children);
}

function pingPicture(label: string, latencyMs: number | undefined, extra: Tree[] = []): Tree {
  const { bars, lit, unlit } = icons.ping;
  const shapes = bars.map(({ rect, underMs = Infinity }) =>
    drawShape({ fill: latencyMs !== undefined && latencyMs < underMs ? lit : unlit, rects: [rect] }),
  );
  return picture("ping", { viewBox: "0 0 10 8", role: "img" }, [tree("title", {}, [label]), ...shapes, ...extra]);
}

export function drawPing(latencyMs: number | undefined): Tree {
  return pingPicture(latencyMs === undefined ? "Ping unknown" : `Ping ${Math.round(latencyMs)} ms`, latencyMs);
}

export function drawCrossedPing(label: string): Tree {
  return pingPicture(label, undefined, [drawShape(icons.ping.cross)]);
}

export function drawIcon(favicon: string | undefined): Tree {
  if (favicon !== undefined) return tree("img", { class: "icon", part: "icon", alt: "", src: favicon });
  return picture("icon", { viewBox: "0 0 16 16", "aria-hidden": "true" }, icons.defaultIcon.map(drawShape));
}
