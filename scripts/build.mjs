// `npm run build`: the package in pkg/dist, and the page in www/dist. With --package, only the package.
// Other arguments go to build-wasm.mjs: the modules to compile, and --quick.
import { ensureNodeModules } from "./lib/install.mjs";
import { run } from "./lib/shell.mjs";

const args = process.argv.slice(2);

ensureNodeModules();
run(process.execPath, ["scripts/build-wasm.mjs", ...args.filter((arg) => arg !== "--package")]);
run(process.execPath, ["scripts/build-package.mjs"]);
if (!args.includes("--package")) run(process.execPath, ["scripts/build-site.mjs"]);
