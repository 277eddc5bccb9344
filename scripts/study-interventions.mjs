// Makes the tables in data/interventions: node scripts/study-interventions.mjs DATA_FOLDER WORK_FOLDER [STUDY...]
// DATA_FOLDER holds a folder for each family: IO, RandB, SGB, MB, RandA1, pxp and xLOLIB. The experiments are stored in
// WORK_FOLDER, and resume from it. All of them take about an hour and a half of processor time.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { op } from "arquero";
import { finish } from "../dist/core/task.js";
import { barrierTree, bestKnown, experiment, morph, probes, solve, toCsv } from "../dist/index.js";
import { slideToward } from "../dist/landscape/neutral-path.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";
import { positionsOf } from "../dist/spaces/permutations.js";

const [data, work, ...asked] = process.argv.slice(2);
if (!work) throw new Error("usage: node scripts/study-interventions.mjs DATA_FOLDER WORK_FOLDER [STUDY...]");

/** Each family's instances, and its runs of each variant for each seed. Quick families get more. */
const FAMILIES = {
  IO: { runs: 40 },
  RandB: { runs: 16, takes: (_, k) => k % 2 === 0 },
  SGB: { runs: 16 },
  MB: { runs: 4, takes: (name) => /^r1[05]0/.test(name) },
  RandA1: { runs: 8, takes: (name) => name.startsWith("t1d100") },
  pxp: { runs: 8, takes: (_, k) => k % 2 === 0 },
  xLOLIB: { runs: 8, takes: (name) => name.endsWith("_150") },
};
/** Every experiment is made twice, with independent runs. */
const SEEDS = [1, 2];

const variant = (name, parts) => ({ name, algorithm: "smorph-r", ...parts });
const replaced = (solution, at) => variant(`${solution} at ${at}`, { intervention: { at, solution } });
const spread = (count) => (files) =>
  Array.from({ length: count }, (_, k) => files[Math.floor(((k + 0.5) * files.length) / count)]);

/** Restores the first 90% of the entries in equation 6's order, with no search at all. */
function skipToLastTenth(target, start) {
  const optimizer = { name: "none", rounds: 0, *run() {} };
  for (const step of morph(target, { start, optimizer })) {
    if (step.progress >= 0.9) return { weights: step.instance.weights, solution: start };
  }
}

/** The fewest insertions that turn one order into the other: the items outside a longest common subsequence. */
function insertions(from, to) {
  const places = positionsOf(to);
  const ends = [];
  for (const item of from) {
    const at = ends.findIndex((end) => end > places[item]);
    ends[at < 0 ? ends.length : at] = places[item];
  }
  return from.length - ends.length;
}

/** Two orders fall into independent blocks where the same items come first in both. The longest block's length. */
function largestBlock(from, to) {
  const places = positionsOf(to);
  let [largest, begin, reach] = [0, 0, 0];
  for (const [at, item] of from.entries()) {
    reach = Math.max(reach, places[item]);
    if (reach === at) [largest, begin] = [Math.max(largest, at + 1 - begin), at + 1];
  }
  return largest;
}

const RESTARTS = 10;

/** How restarts (one step's search, from a random order) and SMorph's solution lie to the best found; and the barriers. */
const surroundings = {
  name: "surroundings",
  async measure({ iteration, instance, landscape, solution, seed }) {
    if (iteration === 0) return {};
    const tree = await barrierTree(instance, { from: solution, samples: 10, effort: 0.3, seed, workers: 1 });
    const [best] = tree.peaks;
    // Ties would make two equally good orders look far apart.
    const nearest = (order) => finish(slideToward(landscape, order, best.solution));
    const restarts = [];
    for (let k = 0; k < RESTARTS; k++) {
      const run = await solve(instance, { algorithm: "smorph-r", stages: 1, finalRun: true, seed: seed + k });
      restarts.push({ ...run, order: nearest(run.solution) });
    }
    const mean = (measure) => restarts.reduce((sum, restart) => sum + measure(restart), 0) / RESTARTS;
    const own = nearest(solution);
    const ofItems = (count) => (100 * count) / instance.n;
    return {
      depth: (100 * tree.measures.depth.value) / best.value,
      restartGap: mean(({ value }) => 100 * (1 - value / best.value)),
      restartDistance: mean(({ order }) => ofItems(insertions(order, best.solution))),
      restartBlock: mean(({ order }) => ofItems(largestBlock(order, best.solution))),
      morphDistance: ofItems(insertions(own, best.solution)),
      morphBlock: ofItems(largestBlock(own, best.solution)),
    };
  },
};

/** `share` scales a family's runs, and `pick` takes some of its instances. */
const STUDIES = {
  memory: { algorithms: ["smorph-r", ...[0.5, 0.8, 0.9, 0.97, 1].map((at) => replaced("random", at))] },
  heuristic: {
    share: 0.5,
    algorithms: ["smorph-h", { ...replaced("random", 0.9), algorithm: "smorph-h" }],
  },
  rescue: {
    share: 0.25,
    pick: spread(10),
    algorithms: ["smorph-r", ...[0.5, 0.9, 0.97].map((at) => replaced("best", at))],
  },
  effort: {
    share: 0.25,
    pick: spread(10),
    algorithms: [
      "smorph-r",
      ...[1, 25].map((rounds) => variant(`${rounds} rounds`, { rounds })),
      variant("100 steps", { stages: 100 }),
      variant("100 steps, equal cost", { stages: 100, match: "smorph-r" }),
      variant("1 step, equal cost", { stages: 1, match: "smorph-r" }),
      variant("20,000 steps", { distance: "manhattan", stages: 20_000 }),
    ],
  },
  race: {
    share: 0.5,
    // The leniency of annealed-ils was chosen on every third instance of xLOLIB_150.
    pick: (files, family) => files.filter((_, k) => family !== "xLOLIB" || k % 3 !== 0),
    algorithms: [
      "smorph-r",
      variant("last tenth", { preparation: skipToLastTenth }),
      { name: "annealed, full cost", algorithm: "annealed-ils", match: "smorph-r" },
      { name: "annealed, low cost", algorithm: "annealed-ils", match: "last tenth" },
      { name: "ILS, low cost", algorithm: "long-ils-r", match: "last tenth" },
    ],
  },
  gaps: { runs: 1, pick: spread(8), algorithms: ["smorph-r"], snapshots: 21, pace: { method: "search", effort: 0.5 } },
  landscapes: { runs: 1, pick: spread(8), algorithms: ["smorph-r"], snapshots: 3, probes: [surroundings] },
  // A morph of one stage is the quickest way to the target.
  spreads: {
    runs: 1,
    algorithms: [variant("target", { stages: 1 })],
    snapshots: 1,
    probes: [probes.localOptima({ samples: 200 })],
  },
  // The two families on which "memory" could not tell, with five times its runs.
  "memory-more": {
    share: 5,
    families: ["RandB", "SGB"],
    algorithms: ["smorph-r", replaced("random", 0.5), replaced("random", 0.9)],
  },
};

function filesOf(family) {
  const names = readdirSync(join(data, family)).sort();
  return names.filter(FAMILIES[family].takes ?? Boolean).map((name) => join(data, family, name));
}

const run = (files, folder, options) => experiment(files, { ...options, out: join(work, ...folder), onNotice() {} });

async function checked(running) {
  const outcome = await running;
  if (outcome.failures.length > 0) throw new Error(outcome.failures[0].message);
  return outcome;
}

/** The published record, or else the best of two long memetic runs. Differences between variants hardly depend on it. */
async function referenceValues(family) {
  const files = filesOf(family);
  const known = files.map((file) => file.split("/").at(-1)).map((name) => [name, bestKnown(name)]);
  if (known.every(([, value]) => value)) return new Map(known);
  const { runs } = await checked(
    run(files, ["reference", family], { algorithms: ["memetic"], runs: 2, evaluations: 2e9 }),
  );
  const best = runs.groupby("instance").rollup({ value: op.max("value") });
  return new Map(best.objects().map(({ instance, value }) => [instance, value]));
}

/** A row for each instance and variant, with the means of its runs; or a row for each of a study's measures. */
function rowsOf({ runs, measures }, reference) {
  if (measures.numRows() === 0) {
    const means = { runs: op.count(), value: op.mean("value"), evaluations: op.mean("evaluations") };
    return Array.from(runs.groupby("instance", "algorithm").rollup(means), ({ value, ...row }) => ({
      ...row,
      gap: 100 * (1 - value / reference.get(row.instance)),
    }));
  }
  const wanted = /^(gap|gapProgress|lossProgress|depth|optimaDistance|restart.*|morph.*)$/;
  return Array.from(measures)
    .filter(({ measure }) => wanted.test(measure))
    .map(({ instance, progress, measure, value }) => {
      const scaled = measure === "gap" ? (100 * value) / reference.get(instance) : value;
      return { instance, progress, measure, value: scaled };
    });
}

for (const study of asked.length > 0 ? asked : Object.keys(STUDIES)) {
  const { share = 1, families = Object.keys(FAMILIES), pick = (files) => files, ...options } = STUDIES[study];
  const rows = [];
  for (const seed of SEEDS) {
    for (const family of families) {
      const settings = { runs: share * FAMILIES[family].runs, seed, ...options };
      // Seeds derive from names, so each study needs seeds of its own for its runs to be fresh.
      settings.seed += SEEDS.length * Object.keys(STUDIES).indexOf(study);
      const outcome = await checked(run(pick(filesOf(family), family), [study, `${family}-${seed}`], settings));
      rows.push(...rowsOf(outcome, await referenceValues(family)).map((row) => ({ family, seed, ...row })));
      console.error(`${study}: ${family}, seed ${seed}`);
    }
  }
  writeWhole(packagePath("data", "interventions", `${study}.csv`), toCsv(rows, { digits: 4 }));
}
