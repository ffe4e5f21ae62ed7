// React leaves an object out of a server's HTML, and sets no property when it hydrates, so the element would never get
// it. React does note the props on the node, though it does not tell when. Should that change, JSON still works.
import { isRendered } from "./host.js";

const PROPS_KEY = "__reactProps$";
const FIRST_WAIT_MS = 8;
const LAST_WAIT_MS = 30_000;

/** Sets a property to the object that React holds for it, if the element is hydrated before it gets any other value. */
export function adoptHydratedProperty<Host extends HTMLElement>(host: Host, name: keyof Host & string): void {
  const look = (waitMs: number) => {
    if (!host.isConnected || host[name] !== undefined) return;
    const props = Object.entries(host).find(([key]) => key.startsWith(PROPS_KEY))?.[1];
    if (typeof props?.[name] === "object") host[name] = props[name];
    else if (!props && waitMs <= LAST_WAIT_MS) setTimeout(look, waitMs, Math.ceil(waitMs * 1.5));
  };
  // A test DOM would wait for the timers.
  if (isRendered()) look(FIRST_WAIT_MS);
}
