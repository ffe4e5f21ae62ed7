// The crate's folders stand in floors, and none uses one above it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

const FLOORS = [
  ["append", "error", "motd", "protocol"],
  ["parse"],
  ["files", "read"],
  ["layout", "status", "transform"],
  ["editor", "image", "ping"],
  ["net"],
  ["api", "serve"],
  ["cli", "wasm"],
];
const source = (path) => readFileSync(join(root, "src", path), "utf8");
const floorOf = (folder) => FLOORS.findIndex((folders) => folders.includes(folder));

/** The folder of each name that lib.rs exports again. */
const HOMES = new Map(
  [...source("lib.rs").matchAll(/^pub use (\w+)::([^;]+);/gm)].flatMap(([, folder, names]) =>
    names.match(/\w+(?!\w|::)/g).map((name) => [name, folder]),
  ),
);

/** The folders that a file's code names, less its comments and its tests. */
function usedFolders(code) {
  const withoutTests = code.replace(/^#\[cfg\(test\)\]\nmod \w+ \{.*/ms, "");
  const paths = withoutTests.replace(/^\s*\/\/.*/gm, "").replaceAll("net::serve", "serve");
  return [...paths.matchAll(/\bcrate::(?:(\w+)|\{([^;]+))/g)]
    .flatMap(([, name, group]) => name ?? group.replace(/::(\w+|\{[^}]*\})/g, "").match(/\w+/g))
    .map((name) => HOMES.get(name) ?? name);
}

test("a folder is found behind a path, a group and a name of the crate's root", () => {
  const code = "// crate::cli\nuse crate::{Motd, net::{A, B}};\nuse crate::net::serve::Server;\ncrate::lint(text)";
  assert.deepEqual(usedFolders(code), ["motd", "net", "serve", "layout"]);
});

test("no folder uses a floor above its own", () => {
  const files = readdirSync(join(root, "src"), { recursive: true }).filter(
    (path) => path.endsWith(".rs") && !/^(lib|main)\.rs$|\btests\b/.test(path),
  );
  const faults = files.flatMap((path) => {
    const floor = floorOf(path.match(/^\w+/)[0]);
    if (floor < 0) return [`${path} is on no floor`];
    return usedFolders(source(path))
      .filter((folder) => floorOf(folder) > floor)
      .map((folder) => `${path} uses ${folder}`);
  });
  assert.deepEqual(faults, []);
});
