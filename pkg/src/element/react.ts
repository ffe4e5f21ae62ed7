// React does not always hand an element its object. 19 leaves it out of a server's HTML and sets no property when it
// hydrates; 18 only ever writes it into the attribute, as "[object Object]". Both note the props on the node, though
// they do not tell when. Should that change, JSON still works.
import { isRendered } from "./host.js";

const PROPS_KEY = "__reactProps$";
const FIRST_WAIT_MS = 8;
const LAST_WAIT_MS = 30_000;

function propsOf(host: HTMLElement): Partial<Record<string, unknown>> | undefined {
  return Object.entries(host).find(([key]) => key.startsWith(PROPS_KEY))?.[1];
}

/** Whether an attribute is what `String` leaves of an object, or of an array with one. */
export function isLostObject(value: string | null): boolean {
  return /(^|,)\[object \w+\](,|$)/.test(value ?? "");
}

/**
 * Calls `give` with the object that React holds for an attribute, once the element is hydrated.
 * `isWanted` says whether the element still has no better value.
 */
export function adoptWhenHydrated(
  host: HTMLElement,
  name: string,
  isWanted: () => boolean,
  give: (value: object) => void,
): void {
  const look = (waitMs: number) => {
    if (!host.isConnected || !isWanted()) return;
    const props = propsOf(host);
    const value = props?.[name];
    if (typeof value === "object" && value) give(value);
    else if (!props && waitMs <= LAST_WAIT_MS) setTimeout(look, waitMs, Math.ceil(waitMs * 1.5));
  };
  // A test DOM would wait for the timers.
  if (isRendered() || propsOf(host)) look(FIRST_WAIT_MS);
}

/** Calls `give` with an attribute's new value, or with the object that React 18 made it from. */
export function adoptAttribute(host: HTMLElement, name: string, give: (value: string | object | null) => void): void {
  const value = host.getAttribute(name);
  const props = propsOf(host);
  if (!props || !(typeof props[name] === "object" || isLostObject(value))) {
    give(value);
    return;
  }
  // React notes the new props after it has set the attribute. This still comes before the next frame.
  queueMicrotask(() => {
    if (host.getAttribute(name) !== value) return;
    const held = propsOf(host)?.[name];
    give(typeof held === "object" && held && String(held) === value ? held : value);
  });
}
