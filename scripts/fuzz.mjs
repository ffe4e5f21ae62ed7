// Runs the fuzz targets: node scripts/fuzz.mjs [SECONDS_EACH] [TARGET...]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { announce } from "./lib/install.mjs";
import { cacheDir, root, run, which } from "./lib/shell.mjs";

const fuzz = join(root, "fuzz");
const [seconds = "180", ...named] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(seconds)) throw new Error("The first argument is the number of seconds for each target.");
const targets = named.length > 0 ? named : readdirSync(join(fuzz, "targets")).map((file) => parse(file).name);

function ensureCargoFuzz() {
  const folder = join(cacheDir, "cargo-fuzz");
  const program = join(folder, "bin", "cargo-fuzz");
  if (!which(program)) {
    announce(`cargo-fuzz into ${folder}`);
    run("cargo", ["install", "cargo-fuzz", "--debug", "--root", folder]);
  }
  return program;
}

/** @param {string} seed */
function bytesOf(seed) {
  if (seed.startsWith("hex:")) return Buffer.from(seed.slice("hex:".length), "hex");
  return seed.startsWith("file:") ? readFileSync(join(root, seed.slice("file:".length))) : Buffer.from(seed);
}

/** @param {string} target */
function plantSeeds(target) {
  /** @type {Record<string, string[]>} Text, bytes after `hex:`, or a path after `file:`. */
  const seeds = JSON.parse(readFileSync(join(fuzz, "seeds.json"), "utf8"));
  const corpus = join(fuzz, "corpus", target);
  mkdirSync(corpus, { recursive: true });
  for (const [index, seed] of (seeds[target] ?? []).entries()) {
    writeFileSync(join(corpus, `seed-${index}`), bytesOf(seed));
  }
}

const cargoFuzz = ensureCargoFuzz();
const limits = [`-max_total_time=${seconds}`, "-timeout=10", "-rss_limit_mb=1024", "-max_len=4096"];
for (const target of targets) {
  plantSeeds(target);
  console.log(`fuzzing ${target} for ${seconds} s`);
  try {
    // Sanitizers need a nightly compiler.
    run(cargoFuzz, ["run", "--sanitizer=none", target, "--", ...limits, "-verbosity=0", "-print_final_stats=1"]);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
