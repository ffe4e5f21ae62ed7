// Times every contender in turn, in one process. It runs as it is in Node, and bundled in Chromium.
import { JOBS } from "./jobs.mjs";
import { limitLoop } from "./limit.mjs";

const ROUNDS = 25;
const ROUND_MS = 30;

/**
 * Nanoseconds for one call.
 * @param {(input: unknown) => string} work
 * @param {unknown[]} inputs
 */
function round(work, inputs) {
  let calls = 0;
  let checksum = 0;
  const start = performance.now();
  do {
    for (const input of inputs) {
      const text = work(input);
      // Reading a character makes the engine join a string that was only concatenated.
      checksum += text.charCodeAt(text.length >> 1) | 0;
    }
    calls += inputs.length;
  } while (performance.now() - start < ROUND_MS);
  if (checksum === 0) throw new Error("a contender wrote nothing");
  return ((performance.now() - start) * 1e6) / calls;
}

/**
 * The median nanoseconds of each contender, our lead over the fastest peer, and our time over the limit's.
 * @param {import("./jobs.mjs").Job} job
 * @param {unknown[]} descriptions
 */
function time({ takes = () => true, input = (description) => description, hasLimit, ours, peers }, descriptions) {
  const contenders = Object.entries({ ...ours, ...peers });
  const suitsAll = (candidate) => {
    try {
      return contenders.every(([, work]) => typeof work(structuredClone(candidate)) === "string");
    } catch {
      return false;
    }
  };
  const candidates = descriptions.filter(takes).map(input);
  const json = JSON.stringify(candidates.filter(suitsAll));
  const lanes = contenders.map(([name, work]) => ({ name, work, inputs: JSON.parse(json), times: [] }));
  if (hasLimit) {
    const inputs = JSON.parse(json).map((input) => ({ input, length: ours.motdkit(input).length }));
    lanes.push({ name: "limit", work: limitLoop, inputs, times: [] });
  }
  for (let count = 0; count < ROUNDS; count++) {
    for (const lane of lanes) lane.times.push(round(lane.work, lane.inputs));
  }
  const medians = Object.fromEntries(
    lanes.map(({ name, times }) => [name, Math.round(times.sort((a, b) => a - b)[ROUNDS >> 1])]),
  );
  const fastestPeer = Math.min(...Object.keys(peers).map((name) => medians[name]));
  const lead = Number((fastestPeer / medians.motdkit).toFixed(2));
  const overLimit = hasLimit && { "× limit": Number((medians.motdkit / medians.limit).toFixed(2)) };
  return { inputs: `${lanes[0].inputs.length} of ${candidates.length}`, lead, ...overLimit, ...medians };
}

/**
 * One row for each job.
 * @param {unknown[]} descriptions
 */
export function race(descriptions) {
  return Object.entries(JOBS).map(([name, job]) => ({ job: name, ...time(job, descriptions) }));
}
