// What both entries of the elements export.
import { MinecraftMotdElement as MotdElement } from "./motd.js";
import { MinecraftServerElement as ServerElement } from "./server.js";

export { animateObfuscated } from "../animate.js";
export type { MotdProps, ServerProps } from "./props.js";
export type { StatusInput } from "./row.js";
export { type ServerHtmlOptions, serverHtml } from "./server-html.js";

declare global {
  interface HTMLElementTagNameMap {
    "minecraft-motd": MotdElement;
    "minecraft-server": ServerElement;
  }
}

/** Gives the class behind the tag. A page may hold both entries, or two copies of the package. */
function define<Class extends CustomElementConstructor>(tag: keyof HTMLElementTagNameMap, element: Class): Class {
  const defined = globalThis.customElements?.get(tag);
  if (!defined) globalThis.customElements?.define(tag, element);
  return (defined as Class | undefined) ?? element;
}

/** `<minecraft-motd>`: a MOTD in the game's font. */
export const MinecraftMotdElement: typeof MotdElement = define("minecraft-motd", MotdElement);
export type MinecraftMotdElement = MotdElement;

/** `<minecraft-server>`: a row of the game's server list. */
export const MinecraftServerElement: typeof ServerElement = define("minecraft-server", ServerElement);
export type MinecraftServerElement = ServerElement;
