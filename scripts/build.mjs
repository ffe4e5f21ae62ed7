// `npm run build`: the package in pkg/dist, and the page in www/dist. With --package, only the package.
import { ensureNodeModules } from "./lib/install.mjs";
import { run } from "./lib/shell.mjs";

ensureNodeModules();
const steps = ["wasm", "package", ...(process.argv.includes("--package") ? [] : ["site"])];
for (const step of steps) run(process.execPath, [`scripts/build-${step}.mjs`]);
