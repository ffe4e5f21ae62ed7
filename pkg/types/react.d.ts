// `motdkit/react` is `motdkit/element`, with the two tags added to React's JSX.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { MinecraftMotdElement, MinecraftServerElement, MotdProps, ServerProps } from "./element.js";

export * from "./element.js";

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "minecraft-motd": DetailedHTMLProps<HTMLAttributes<MinecraftMotdElement>, MinecraftMotdElement> & MotdProps;
      "minecraft-server": DetailedHTMLProps<HTMLAttributes<MinecraftServerElement>, MinecraftServerElement> &
        ServerProps;
    }
  }
}
