declare module "tiny-inflate" {
  export default function inflate(deflated: Uint8Array, room: Uint8Array): Uint8Array;
}
