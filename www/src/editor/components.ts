import { type Component, type Edition, MinecraftColor, Motd } from "motdkit";
import { byId, count, make } from "../dom.js";
import type { Store } from "./store.js";

const MAX_CHIPS = 400;
const MAX_CHIP_LENGTH = 200;

function describe(component: Component, edition: Edition): { label: string; color?: string | undefined } {
  switch (component.type) {
    case "text":
      return { label: JSON.stringify(component.text) };
    case "formatting":
      return { label: component.name };
    case "minecraftColor":
      return { label: component.name, color: MinecraftColor.fromName(component.name, edition)?.hex };
    case "webColor":
      return { label: component.hex, color: component.hex };
    case "shadowColor":
      return { label: `shadow ${component.hex}`, color: component.hex };
    case "translationTag":
      return { label: `translation ${component.key}` };
    case "font":
      return { label: `font ${component.id}` };
    case "spriteStart":
      return { label: "sprite" };
    case "spriteEnd":
      return { label: "end of sprite" };
  }
}

function drawList(id: string, components: readonly Component[], edition: Edition): void {
  const chips = components.slice(0, MAX_CHIPS).map((component) => {
    const { label, color } = describe(component, edition);
    const chip = make("li", { className: color ? "colored" : component.type }, label.slice(0, MAX_CHIP_LENGTH));
    if (color) chip.style.setProperty("--color", color);
    return chip;
  });
  if (components.length > MAX_CHIPS) chips.push(make("li", {}, `and ${components.length - MAX_CHIPS} more`));
  byId(id, HTMLElement).replaceChildren(...chips);
  byId(`${id}-count`, HTMLElement).textContent = count(components.length, "component");
}

export function setUpComponents(store: Store): void {
  const section = byId("components", HTMLDetailsElement);
  const draw = () => {
    if (!section.open) return;
    const motd = store.source && Motd.parse(store.draft.text, store.source.options);
    drawList("parsed", motd?.parsed ?? [], store.draft.edition);
    drawList("simplified", motd?.simplify().parsed ?? [], store.draft.edition);
  };
  section.addEventListener("toggle", draw);
  store.watch("draft", draw);
}
