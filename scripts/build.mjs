// `npm run build`: the package in pkg/dist, and the page in www/dist.
//   MODULE...  compile only these modules, and any that was never built
//   --quick    optimise nothing: the modules work alike, but are larger and slower
//   --package  leave out the page and its module
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { generatedDirOf, MODULES, moduleNamed } from "./lib/modules.mjs";
import { which } from "./lib/shell.mjs";
import { finish, sideTask, task } from "./lib/task.mjs";

const { values, positionals } = parseArgs({
  options: { quick: { type: "boolean" }, package: { type: "boolean" } },
  allowPositionals: true,
});
const named = positionals.length > 0 ? positionals.map(moduleNamed) : MODULES;
const modules = MODULES.filter(({ isPrivate }) => !(isPrivate && values.package)).filter(
  (module) => named.includes(module) || !existsSync(join(generatedDirOf(module), "module.wasm")),
);

// Downloads and LTO leave a core idle. Rust and its compilations take longest, so the rest runs beside them.
const npm = sideTask("set up the npm packages", "set-up.mjs", "npm");
const rust = task("set up Rust for WebAssembly", "set-up.mjs", "rust");
const cargo = which("cargo") ? Promise.resolve() : rust;
const bindgen = cargo.then(() => sideTask("set up wasm-bindgen", "set-up.mjs", "bindgen"));
const tasks = [npm, rust, bindgen];

const quick = values.quick ? ["--quick"] : [];
// One at a time, because they share cargo's folder.
let compiled = rust;
for (const { name } of modules) {
  compiled = compiled.then(() => task(`compile the ${name} module`, "build-wasm.mjs", name, ...quick));
  const verb = values.quick ? "bind" : "bind and optimise";
  const bind = () => sideTask(`${verb} the ${name} module`, "build-bindings.mjs", name, ...quick);
  tasks.push(compiled, Promise.all([compiled, npm, bindgen]).then(bind));
}
await finish(tasks);

await finish([task("bundle the package", "build-package.mjs", ...(values.package ? ["--package"] : []))]);
if (!values.package) await finish([task("bundle the page", "build-site.mjs")]);
