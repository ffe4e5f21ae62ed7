import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { nodeBin } from "../../scripts/lib/shell.mjs";
import { exec, here, install, tool } from "./project.mjs";

const FRAMEWORKS = [
  { name: "react", types: "@types/react", file: "row.tsx", check: [nodeBin("tsc")] },
  { name: "vue", types: "vue", file: "ServerRow.vue", check: [tool("vue-tsc")] },
  { name: "svelte", types: "svelte", file: "ServerRow.svelte", check: [tool("svelte-check"), "--output", "machine"] },
];

for (const { name, types, file, check } of FRAMEWORKS) {
  test(`motdkit/${name} types the tags: a mistake is refused, and the rest passes`, () => {
    const folder = install(name);
    const link = join(folder, "node_modules", types);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(here, "node_modules", types), link);
    assert.throws(() => exec(folder, ...check), /pocket.* is not assignable/);
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace("pocket", "java"));
    exec(folder, ...check);
    const script = `import("motdkit/${name}").then((entry) => console.log(typeof entry.MinecraftServerElement))`;
    assert.equal(exec(folder, "node", "--eval", script), "function");
  });
}

for (const environment of ["jest-environment-jsdom", "@happy-dom/jest-environment"]) {
  test(`the functions and the elements work under ${environment}`, () => {
    const jest = [tool("jest"), "--runInBand", "--json", "--no-watchman", "--no-cache", "--transform={}"];
    const path = fileURLToPath(import.meta.resolve(environment));
    const report = exec(install("jest"), "node", "--experimental-vm-modules", ...jest, `--env=${path}`);
    assert.equal(JSON.parse(report).numPassedTests, 6);
  });
}
