// For Node, Bun and Deno. A file beside the script would be lost in bundling, and Deno would need leave to read it.
// A `require` in a page's script, or in a test's DOM, also leads here.
import { fromBase64 } from "./from-base64.js";

/** Set by the build. Node decodes base64 natively, and so starts sooner than with the form in embedded.ts. */
declare const BASE64_WASM: string;

export default new WebAssembly.Module(fromBase64(BASE64_WASM));
