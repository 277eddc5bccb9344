// Makes data/studies/barriers.csv: node scripts/study-barriers.mjs LOLIB_FOLDER WORK_FOLDER
// It takes some 20 minutes of processor time, and resumes from WORK_FOLDER.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { climberOf } from "../dist/core/climber.js";
import { exp } from "../dist/core/math.js";
import { createRandom, landscapeAlong, landscapeOf, readInstance, toCsv, trace } from "../dist/index.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";
import { quantile } from "../dist/stats/quantile.js";

const [data, work] = process.argv.slice(2);
if (!work) throw new Error("usage: node scripts/study-barriers.mjs LOLIB_FOLDER WORK_FOLDER");

/** The path search's constants were chosen on these. */
const TUNING = /t65d11xx$|stabu70|tiw56n54$|p44-11|p50-15|p40-03|t65b11xx_|be75np_|tiw56r58_|t70f11xx_/;
const every = (step, set, ending = "") =>
  readdirSync(join(data, set))
    .sort()
    .filter((name) => name.endsWith(ending) && !TUNING.test(name))
    .filter((_, k) => k % step === 0)
    .map((name) => join(data, set, name));
const FILES = [...every(6, "IO"), ...every(9, "RandB"), ...every(7, "xLOLIB", "_150")];

/** Each with the tenths of the morph at which it is measured. */
const CASES = [
  { choice: "smoothest", seed: 1, effort: 1, tenths: [2, 4, 6, 8, 9, 10] },
  { choice: "smoothest", seed: 2, effort: 1, tenths: [2, 4, 6, 8, 9, 10] },
  { choice: "random", seed: 1, effort: 1, tenths: [2, 4, 6, 8, 9, 10] },
  { choice: "smoothest", seed: 1, effort: 10, tenths: [4, 10] },
];
const TRIES = 8;
const MOST_ROUNDS = 2000;
const WALK_SWEEPS = 300;

const median = (values) =>
  values.length > 0
    ? quantile(
        values.toSorted((a, b) => a - b),
        0.5,
      )
    : null;

/** How far a kick of SMorph's ILS falls, and the rounds that it needs to find anything better: medians of some tries. */
function kicksFrom(landscape, { solution, value }, random) {
  const climber = climberOf(landscape);
  const falls = [];
  const rounds = Array.from({ length: TRIES }, () => {
    climber.load(solution);
    for (let round = 1; round < MOST_ROUNDS; round++) {
      climber.perturb(random);
      falls.push(value - climber.value);
      climber.climb();
      if (climber.value > value) return round;
      climber.revert();
    }
    return MOST_ROUNDS;
  });
  return { fall: median(falls), rounds: median(rounds) };
}

/** The share of walks that find anything better, if they may fall twice as far as the barrier but have no goal. */
function blindEscapes(landscape, { solution, value }, barrier, random) {
  const walkers = landscape.walkers();
  const escapes = () => {
    walkers.load([solution, solution], [value, value]);
    for (let sweep = 0; sweep < WALK_SWEEPS; sweep += 4) {
      const temperature = ((2 * barrier) / solution.length) * exp(4 * random.float() - 2);
      for (let step = 0; step < 4 * walkers.steps; step++) {
        walkers.wander(0, { level: value - 2 * barrier, temperature, pull: 0 }, random);
        if (walkers.fitness[0] > value) return true;
      }
    }
    return false;
  };
  return Array.from({ length: TRIES }, escapes).filter(Boolean).length / TRIES;
}

async function rowsOf(instance, { choice, seed, effort, tenths }) {
  const run = await trace(instance, { algorithm: "smorph-r", choice, seed, snapshots: 11 });
  const snapshots = tenths.map((tenth) => run.snapshots[tenth]);
  const { moments } = await landscapeAlong(run, {
    moments: snapshots.map(({ iteration }) => iteration),
    effort,
    workers: 1,
  });
  const percent = (amount) => (amount === null ? null : (100 * amount) / moments.at(-1).peaks[0].value);
  return moments.map(({ peaks, from, measures }, k) => {
    const landscape = landscapeOf(snapshots[k]);
    const random = createRandom(seed, "escape");
    const barrier = measures.escapeBarrier.value;
    const kicks = barrier && kicksFrom(landscape, from, random);
    return {
      ...{ instance: instance.name, choice, seed, effort, progress: tenths[k] / 10, peaks: peaks.length },
      gap: percent(peaks[0].value - from.value),
      depth: percent(measures.depth.value),
      barrier: percent(barrier),
      distance: measures.escapeDistance.value,
      drift: measures.barrierDrift.value,
      fall: kicks ? percent(kicks.fall) : null,
      rounds: kicks ? kicks.rounds : null,
      blindEscapes: kicks ? blindEscapes(landscape, from, barrier, random) : null,
    };
  });
}

const rows = [];
for (const settings of CASES) {
  for (const file of FILES) {
    const instance = readInstance(file);
    const stored = join(work, `${[instance.name, settings.choice, settings.seed, settings.effort].join("-")}.json`);
    if (!existsSync(stored)) writeWhole(stored, JSON.stringify(await rowsOf(instance, settings)));
    rows.push(...JSON.parse(readFileSync(stored, "utf8")));
  }
}
writeWhole(packagePath("data", "studies", "barriers.csv"), toCsv(rows, { digits: 4 }));
