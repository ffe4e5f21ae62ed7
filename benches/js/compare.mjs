// Holds this build against another: `node benches/js/compare.mjs OTHER/pkg/dist [COUNT]`. Work on speed must change no
// result, on real replies (when MOTD_CORPUS is set) or on seeded random input.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { randomInputs } from "../../tests/package/support/random-inputs.mjs";
import { replyOf } from "./replies.mjs";

const [other, count = 5000] = process.argv.slice(2);
/** @param {string} folder */
const load = async (folder) => ({
  ...(await import(pathToFileURL(resolve(folder, "node/index.js")))),
  lite: await import(pathToFileURL(resolve(folder, "node/lite.js"))),
});
const builds = [await load(resolve(root, "pkg/dist")), await load(other)];

const OUTPUTS = "toHtml toPlain toSpans toMinecraft toAnsi toMiniMessage toProperties toJson layout".split(" ");
const CALLS = {
  ...Object.fromEntries(OUTPUTS.map((name) => [name, (build, input, options) => build[name](input, options)])),
  // The order of the warnings about one component follows that of its keys, which the ways in do not share.
  lint: (build, input, options) => new Set(build.lint(input, options).map(({ code, message }) => code + message)),
  center: (build, input, options) => build.center(input, options).parsed,
  Motd: (build, input, options) => {
    const motd = build.Motd.parse(input, options);
    return [{ ...motd }, motd.simplify().parsed, motd.toHtml({ classes: true })];
  },
};
const LITE_CALLS = {
  lite: ({ lite }, input, options) => [
    lite.toHtml(input, options),
    lite.toPlain(input, options),
    lite.toSpans(input, options),
  ],
};

let compared = 0;
let differences = 0;

/** The wording of an error may change, but not its code. */
function compare(calls, input, options) {
  for (const [name, call] of Object.entries(calls)) {
    const [ours, theirs] = builds.map((build) => {
      try {
        return call(build, input, options);
      } catch (error) {
        return error.code ?? error;
      }
    });
    compared++;
    if (isDeepStrictEqual(ours, theirs) || differences++ >= 8) continue;
    console.log(inspect({ name, input, options, ours, theirs }, { depth: 8, maxStringLength: 600, breakLength: 200 }));
  }
}

const STATUS_CALLS = { parseStatus: (build, input) => build.parseStatus(input) };

function compareDescription(description, options, index) {
  compare({ ...CALLS, ...LITE_CALLS }, description, options);
  compare(CALLS, JSON.stringify(description), { ...options, format: "json" });
  compare(STATUS_CALLS, replyOf(description, index));
  compare(STATUS_CALLS, JSON.stringify(replyOf(description, index)));
}

const [motds, statuses] = ["motds.jsonl", "statuses.jsonl"]
  .map(corpusPath)
  .map((path) => (path ? readJsonLines(path) : []));
for (const [index, { description, edition }] of motds.entries()) {
  compareDescription(description, edition === "java" ? undefined : { edition }, index);
}
for (const status of statuses) for (const input of [status, JSON.stringify(status)]) compare(STATUS_CALLS, input);

const { chance, component, damaged, reply, text } = randomInputs(15);
for (let index = 0; index < Number(count); index++) {
  const options = chance(0.5) ? undefined : { edition: chance(0.3) ? "bedrock" : "java", shadow: chance(0.3) };
  compareDescription(chance(0.3) ? text() : component(2), options, index);
  compare(CALLS, damaged(JSON.stringify(component(2))), { format: chance(0.5) ? "json" : "auto" });
  for (const input of [reply(), JSON.stringify(reply()), damaged(JSON.stringify(reply()))])
    compare(STATUS_CALLS, input);
}
console.log(`${differences} of ${compared} results differ; ${motds.length + statuses.length} inputs were real.`);
process.exitCode = differences > 0 ? 1 : 0;
