import { toSpans } from "motdkit";
import { byId, make, onClick, useArrowKeys } from "../dom.js";
import type { Store } from "./store.js";
import { applyTool } from "./toolbar.js";
import { paint } from "./tools.js";

const MIN_STOPS = 2;
const MAX_STOPS = 6;
const PRESETS = {
  Sunset: "gradient:#ffd166:#ff6b6b:#c86bfa",
  Ocean: "gradient:#5eead4:#3b82f6",
  Meadow: "gradient:#d9f99d:#22c55e",
  Ember: "gradient:#fde047:#ef4444",
  Frost: "gradient:#ffffff:#7dd3fc",
  Rainbow: "rainbow",
};
const stops = byId("stops", HTMLElement);

/** A picture of a tag, in the colours that the package gives for it. */
function showColors(element: HTMLElement, tag: string): void {
  const colors = toSpans(`<${tag}>${"x".repeat(24)}`, { format: "minimessage" }).map((span) => span.color);
  element.style.background = `linear-gradient(90deg, ${colors[0]}, ${colors.join()})`;
}

function stopColors(): string[] {
  return [...stops.querySelectorAll("input")].map((input) => input.value);
}

function customTag(): string {
  return ["gradient", ...stopColors()].join(":");
}

function setStops(colors: string[]): void {
  if (colors.length < MIN_STOPS || colors.length > MAX_STOPS) return;
  stops.replaceChildren(
    ...colors.map((value, index) => make("input", { type: "color", value, ariaLabel: `Gradient colour ${index + 1}` })),
  );
  byId("remove-stop", HTMLElement).ariaDisabled = String(colors.length === MIN_STOPS);
  byId("add-stop", HTMLElement).ariaDisabled = String(colors.length === MAX_STOPS);
  showCustomColors();
}

function showCustomColors(): void {
  showColors(byId("gradient-sample", HTMLElement), customTag());
}

export function setUpGradient(store: Store): void {
  const apply = (tag: string) => applyTool(store, paint(tag));
  const presets = byId("presets", HTMLElement);
  for (const [name, tag] of Object.entries(PRESETS)) {
    const sample = make("span", { className: "ramp" });
    showColors(sample, tag);
    presets.appendChild(make("button", {}, sample, name)).addEventListener("click", () => {
      setStops(tag.split(":").slice(1));
      apply(tag);
    });
  }
  useArrowKeys(presets);
  setStops(PRESETS.Ocean.split(":").slice(1));
  stops.addEventListener("input", showCustomColors);
  onClick("add-stop", () => setStops([...stopColors(), "#ffffff"]));
  onClick("remove-stop", () => setStops(stopColors().slice(0, -1)));
  onClick("apply-gradient", () => apply(customTag()));
}
