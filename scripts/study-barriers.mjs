// Makes data/studies/barriers.csv: node scripts/study-barriers.mjs LOLIB_FOLDER WORK_FOLDER [PATTERN]
// It takes some ten minutes of processor time, and resumes from WORK_FOLDER. A PATTERN does only the files that match,
// so that several processes can share the work.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { climberOf } from "../dist/core/climber.js";
import { exp } from "../dist/core/math.js";
import { createRandom, landscapeAlong, landscapeOf, readInstance, toCsv, trace } from "../dist/index.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";
import { quantile } from "../dist/stats/quantile.js";

const [data, work, pattern] = process.argv.slice(2);
if (!work) throw new Error("usage: node scripts/study-barriers.mjs LOLIB_FOLDER WORK_FOLDER");

/** The path search's constants were chosen on these. */
const TUNING = /t65d11xx$|stabu70|tiw56n54$|p44-11|p50-15|p40-03|t65b11xx_|be75np_|tiw56r58_|t70f11xx_|stabu1_/;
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
  { choice: "smoothest", seed: 1, effort: 5, tenths: [10] },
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

/** Moves a random item to a place above the level, with Boltzmann's chances, and returns the gain. */
function wander({ n, weights }, order, leastGain, temperature, random) {
  const from = random.int(n);
  const item = order[from];
  const gains = new Float64Array(n);
  for (const step of [1, -1])
    for (let to = from + step; to >= 0 && to < n; to += step)
      gains[to] = gains[to - step] + step * (weights[order[to] * n + item] - weights[item * n + order[to]]);
  const most = gains.reduce((a, b) => Math.max(a, b));
  const chances = gains.map((gain) =>
    gain < leastGain || most - gain > 20 * temperature ? 0 : exp((gain - most) / temperature),
  );
  let to = 0;
  for (let mark = random.float() * chances.reduce((a, b) => a + b); mark >= chances[to] && to < n - 1; to++)
    mark -= chances[to];
  order.splice(to, 0, ...order.splice(from, 1));
  return gains[to];
}

/** The share of walks that find anything better, if they may fall twice as far as the barrier but have no goal. */
function blindEscapes(instance, { solution }, barrier, random) {
  const escapes = () => {
    const order = [...solution];
    for (let sweep = 0, gained = 0; sweep < WALK_SWEEPS; sweep += 4) {
      const temperature = ((2 * barrier) / instance.n) * exp(4 * random.float() - 2);
      for (let step = 0; step < 4 * instance.n; step++) {
        gained += wander(instance, order, -2 * barrier - gained, temperature, random);
        if (gained > 0) return true;
      }
    }
    return false;
  };
  return Array.from({ length: TRIES }, escapes).filter(Boolean).length / TRIES;
}

/** How far the way from SMorph's solution to the best peak falls below that solution. */
function descentToBest(peaks, from) {
  const peakOf = (id) => peaks.find((peak) => peak.id === id);
  let lowest = from.value;
  for (let peak = peakOf(from.peak); peak.value < peaks[0].value; peak = peakOf(peak.parent))
    lowest = Math.min(lowest, peak.saddle);
  return from.value - lowest;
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
      descent: percent(descentToBest(peaks, from)),
      distanceToBest: landscape.space.distance(from.solution, peaks[0].solution),
      distance: measures.escapeDistance.value,
      drift: measures.barrierDrift.value,
      fall: kicks ? percent(kicks.fall) : null,
      rounds: kicks ? kicks.rounds : null,
      blindEscapes: kicks ? blindEscapes(snapshots[k].instance, from, barrier, random) : null,
    };
  });
}

const rows = [];
for (const settings of CASES) {
  for (const file of FILES.filter((each) => new RegExp(pattern ?? "").test(each))) {
    const instance = readInstance(file);
    const stored = join(work, `${[instance.name, settings.choice, settings.seed, settings.effort].join("-")}.json`);
    if (!existsSync(stored)) writeWhole(stored, JSON.stringify(await rowsOf(instance, settings)));
    rows.push(...JSON.parse(readFileSync(stored, "utf8")));
  }
}
if (!pattern) writeWhole(packagePath("data", "studies", "barriers.csv"), toCsv(rows, { digits: 4 }));
