// Importing this module defines <minecraft-motd> and <minecraft-server>, where there is a DOM.
import { MinecraftMotdElement } from "./element/motd.js";
import { MinecraftServerElement } from "./element/server.js";

export { animateObfuscated } from "./animate.js";
export type { MotdProps, ServerProps } from "./element/props.js";
export type { StatusInput } from "./element/row.js";
export { type ServerHtmlOptions, serverHtml } from "./element/server-html.js";
export { MinecraftMotdElement, MinecraftServerElement };

declare global {
  interface HTMLElementTagNameMap {
    "minecraft-motd": MinecraftMotdElement;
    "minecraft-server": MinecraftServerElement;
  }
}

function define(tag: keyof HTMLElementTagNameMap, element: CustomElementConstructor): void {
  // A page may hold two copies of the package.
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element);
}

define("minecraft-motd", MinecraftMotdElement);
define("minecraft-server", MinecraftServerElement);
