// `motdkit/vue` is `motdkit/element`, with the two tags added to Vue's templates.
import type { HTMLAttributes, PublicProps } from "vue";
import type { MinecraftMotdElement, MinecraftServerElement, MotdProps, ServerProps } from "./element.js";

export * from "./element.js";

/** Vue checks a tag against the `$props` of what its class makes. */
type Tag<Instance, Props> = new () => Instance & { $props: HTMLAttributes & PublicProps & Props };

declare module "vue" {
  interface GlobalComponents {
    "minecraft-motd": Tag<MinecraftMotdElement, MotdProps>;
    "minecraft-server": Tag<MinecraftServerElement, ServerProps>;
  }
}
