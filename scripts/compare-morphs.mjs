// Makes the tables in data/better-morphs: node scripts/compare-morphs.mjs STUDY DATA_FOLDER WORK_FOLDER
// DATA_FOLDER holds lolib/xLOLIB, tsplib, qubo and qaplib. Runs resume from WORK_FOLDER.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { from, fromCSV } from "arquero";
import { deriveSeed } from "../dist/core/random.js";
import { experiment, landscapeOf, readInstance, solve, toCsv } from "../dist/index.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";

const [study, data, work] = process.argv.slice(2);
if (!work) throw new Error("usage: node scripts/compare-morphs.mjs STUDY DATA_FOLDER WORK_FOLDER");
const xlolib = (name) => join(data, "lolib", "xLOLIB", name);
const names = readdirSync(xlolib("")).sort();
const tuning = names.filter((name) => name.endsWith("_150")).filter((_, index) => index % 3 === 0);
const heldOut = names.filter((name) => !tuning.includes(name));

const TUNING = { runs: 4, evaluations: 6e9 };
const SCHEMES = { "no morph": "long-ils-h", paper: "smorph-h", plus: "smorph-plus" };
const CROSSED = Object.entries(SCHEMES).flatMap(([scheme, algorithm]) =>
  ["strict", "threshold", "cooled"].map((acceptance) => ({ name: `${scheme}, ${acceptance}`, algorithm, acceptance })),
);

/** After Benavides, Hernando, Ceberio and Lozano: the part that sorting solves comes first, and the rest is blended in. */
const P_DESCENT = { algorithm: "smorph-h", preparation: "gradient", choice: "blend", stages: 10 };
const PLUS_COOLED = { algorithm: "smorph-plus", acceptance: "cooled" };
const IDEAS = {
  "P-Descent, strict": P_DESCENT,
  "P-Descent, cooled": { ...P_DESCENT, acceptance: "cooled" },
  "plus, cooled, geometric": { ...PLUS_COOLED, step: "geometric" },
  "plus, cooled, 10 stages": { ...PLUS_COOLED, stages: 10 },
  "plus, cooled, paper's preparation": { ...PLUS_COOLED, preparation: "paper" },
  "plus, memetic": { algorithm: "smorph-plus", optimizer: "memetic" },
  "plus, memetic, geometric": { algorithm: "smorph-plus", optimizer: "memetic", step: "geometric" },
  memetic: { algorithm: "memetic" },
};
const named = (...keys) => keys.map((name) => ({ name, ...IDEAS[name] }));

async function race(part, files, options) {
  return (await experiment(files, { ...options, out: join(work, study, part) })).runs.objects();
}

const CYCLES = 20;

/** After Shi, Sun, Zhang and Ye: again and again, the target is blended with the easy instance of the best solution. */
async function blendTowardBest(file, pull, { runs, evaluations }) {
  const instance = readInstance(file);
  const preparation = (target, solution) => {
    const easy = target.problem.prepare(target, solution);
    return { weights: target.weights.map((weight, k) => weight + pull * (easy[k] - weight)), solution };
  };
  const parts = { preparation, choice: "blend", stages: 2, acceptance: "threshold", evaluations: evaluations / CYCLES };
  const rows = [];
  for (let run = 1; run <= runs; run++) {
    const seed = deriveSeed(1, instance.name, run);
    let best;
    let spent = 0;
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const result = await solve(instance, { ...parts, seed: seed + cycle, start: best?.solution, onNotice() {} });
      spent += result.evaluations;
      if (!best || result.value > best.value) best = result;
    }
    rows.push({ ...best, algorithm: `blend toward the best, ${pull}`, run, seed, evaluations: spent });
  }
  return rows;
}

/** The evaluations that Long-ILS-H had in the paper's experiment. */
function budgetOf(name) {
  const table = fromCSV(readFileSync(packagePath("data", "replication", `xLOLIB_${name.slice(-3)}.csv`), "utf8"));
  return table.objects().find((row) => row.instance === name && row.algorithm === "long-ils-h").budget;
}

async function inTurn(cases, rowsOf) {
  const rows = [];
  for (const each of cases) rows.push(...(await rowsOf(each)));
  return rows;
}

const STUDIES = {
  /** smorph-plus with one part changed at a time. */
  parts() {
    const changes = {
      preparation: ["paper", "gradient"],
      choice: ["smoothest", "random", "lightest"],
      distance: ["manhattan", "euclidean"],
      stages: [10, 100],
      step: ["geometric", "adaptive"],
      optimizer: ["memetic"],
    };
    const variants = Object.entries(changes).flatMap(([part, values]) =>
      values.map((value) => ({ name: `${part}: ${value}`, algorithm: "smorph-plus", [part]: value })),
    );
    const algorithms = ["smorph-plus", ...variants, "smorph-h", "long-ils-h", "memetic"];
    return race("", tuning.map(xlolib), { ...TUNING, algorithms, runs: 5 });
  },
  leniency() {
    const tried = { threshold: [0.35, 0.5, 0.7, 1, 1.4, 2], cooled: [0.7, 1, 1.4, 2, 2.8, 4, 8] };
    const variants = Object.entries(tried).flatMap(([acceptance, values]) =>
      values.map((leniency) => ({ name: `${acceptance} ${leniency}`, algorithm: "long-ils-h", acceptance, leniency })),
    );
    return race("", tuning.map(xlolib), { ...TUNING, algorithms: ["long-ils-h", ...variants] });
  },
  async ideas() {
    const algorithms = [
      ...CROSSED.filter(({ acceptance }) => acceptance === "cooled"),
      ...named(...Object.keys(IDEAS)),
    ];
    const blends = (pull) => inTurn(tuning, (name) => blendTowardBest(xlolib(name), pull, TUNING));
    return [...(await race("", tuning.map(xlolib), { ...TUNING, algorithms })), ...(await inTurn([0.02, 0.2], blends))];
  },
  "held-out": () =>
    inTurn(heldOut, (name) =>
      race(name, [xlolib(name)], { algorithms: CROSSED, runs: 1, evaluations: budgetOf(name) }),
    ),
  relatives: () =>
    inTurn(heldOut, async (name) => {
      const budget = { runs: 1, evaluations: budgetOf(name) };
      const algorithms = named("P-Descent, cooled", "plus, cooled, 10 stages", "memetic");
      return [
        ...(await race(name, [xlolib(name)], { ...budget, algorithms })),
        ...(await blendTowardBest(xlolib(name), 0.2, budget)),
      ];
    }),
  /** The closest pair again, with more runs and new seeds. */
  duel() {
    const algorithms = CROSSED.filter(({ name }) => ["no morph, cooled", "plus, cooled"].includes(name));
    return inTurn(heldOut, (name) =>
      race(name, [xlolib(name)], { algorithms, runs: 4, seed: 2, evaluations: budgetOf(name) }),
    );
  },
  "equal-time": () =>
    inTurn(heldOut, (name) =>
      race(name, [xlolib(name)], {
        algorithms: CROSSED,
        runs: 1,
        seconds: name.endsWith("_150") ? 0.25 : 0.75,
        workers: 1,
      }),
    ),
  "other-problems"() {
    const files = [
      ...["kroA100.tsp", "si175.tsp", "pcb442.tsp"].map((name) => join(data, "tsplib", name)),
      ...["bqp250-1.sparse", "G11.txt"].map((name) => join(data, "qubo", name)),
      ...["tai20b.dat", "bur26a.dat", "nug30.dat"].map((name) => join(data, "qaplib", name)),
    ];
    return inTurn(files, (file) => {
      const instance = readInstance(file);
      const evaluations = 100 * instance.n * landscapeOf(instance).neighborhood.size;
      return race(instance.name, [file], { algorithms: CROSSED, runs: 10, evaluations });
    });
  },
};

const table = from(await STUDIES[study](), ["instance", "algorithm", "run", "seed", "value", "evaluations"]);
writeWhole(packagePath("data", "better-morphs", `${study}.csv`), toCsv(table));
