// Hostile visitors against `motdkit api` with its default limits, on loopback. siege.mjs MOTDKIT [SECONDS] [SEED]
import { besiege } from "../../tests/service/siege/run.mjs";

const ROUND_SECONDS = 15;
const [program, seconds = "600", seed = "1"] = process.argv.slice(2);
const rounds = Math.ceil(Number(seconds) / ROUND_SECONDS);
/** @type {(() => void)[]} */
const endings = [];

try {
  const settings = { program, seed: Number(seed), rounds, roundSeconds: ROUND_SECONDS, pace: 1, scale: 8 };
  const { times, wrong, hostile, codes, lacking, ...peaks } = await besiege(
    { after: (end) => endings.push(end) },
    settings,
  );
  const percentile = (/** @type {number} */ share) => Math.round(times[Math.ceil(share * times.length) - 1]);
  console.table({
    seconds: rounds * ROUND_SECONDS,
    "hostile ways": hostile.ways,
    "hostile connections": hostile.requests,
    "honest requests": times.length,
    "honest, wrong or unanswered": wrong.length,
    "honest, % within a second": +((100 * times.filter((time) => time <= 1000).length) / times.length).toFixed(2),
    "honest, median ms": percentile(0.5),
    "honest, 99th percentile ms": percentile(0.99),
    "honest, slowest ms": percentile(1),
    "peak MB": Math.round(peaks.peakBytes / 1e6),
    "Redis's peak MB": Math.round(peaks.redisPeakBytes / 1e6),
  });
  console.log("All replies, by status:", codes, "\nTurned away, by what was lacking:", lacking);
  for (const line of wrong.slice(0, 20)) console.log(line);
  process.exitCode = wrong.length === 0 && percentile(0.99) <= 1000 && peaks.peakBytes < 250e6 ? 0 : 1;
} finally {
  for (const end of endings) end();
}
