// Installs the tools of the build that are named, or else all of them.
import { ensureBindgen } from "./lib/bindgen.mjs";
import { ensureNodeModules } from "./lib/install.mjs";
import { runSteps } from "./lib/steps.mjs";
import { ensureWasmToolchain } from "./lib/wasm-toolchain.mjs";

await runSteps({ npm: ensureNodeModules, rust: ensureWasmToolchain, bindgen: ensureBindgen });
