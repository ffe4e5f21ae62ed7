// For Node, Bun and Deno. A file beside the script would be lost in bundling, and Deno would need leave to read it.

/** Set by the build. Node decodes base64 natively, and so starts sooner than with the form in embedded.ts. */
declare const BASE64_WASM: string;

const host = globalThis as { Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> } };

function decode(text: string): Uint8Array<ArrayBuffer> {
  // A `require` in a page's script, or in a test's DOM, also leads here.
  return host.Buffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export default new WebAssembly.Module(decode(BASE64_WASM));
