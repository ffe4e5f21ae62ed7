// `motdkit/svelte` is `motdkit/element`, with the two tags added to Svelte's markup.
import type { HTMLAttributes } from "svelte/elements";
import type { MinecraftMotdElement, MinecraftServerElement, MotdProps, ServerProps } from "./element.js";

export * from "./element.js";

declare module "svelte/elements" {
  interface SvelteHTMLElements {
    "minecraft-motd": HTMLAttributes<MinecraftMotdElement> & MotdProps;
    "minecraft-server": HTMLAttributes<MinecraftServerElement> & ServerProps;
  }
}
