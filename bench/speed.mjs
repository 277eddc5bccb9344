// The kernel against textbook C, measured in turn: npm run bench [-- FOLDER [--sets]]
// With the folder of the benchmark sets it uses public instances, and otherwise generated ones. Needs cc.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lop } from "../dist/index.js";
import { choosePrecision } from "../dist/problems/lop/kernel/precision.js";

const SEEDS = [0, 1, 2];
const PUBLIC_FILES = {
  50: "IO/N-be75eec",
  150: "xLOLIB/N-be75eec_150",
  250: "xLOLIB/N-be75eec_250",
  1000: "xLOLIB2/N-t59n11xx_1000",
};
// A scan costs the baseline the same at any time, so a shorter run measures it fairly.
const CASES = [
  { algorithm: "long-ils-r", n: 50, ours: 3e9, theirs: 5e8 },
  { algorithm: "long-ils-r", n: 150, ours: 1e10, theirs: 5e8 },
  { algorithm: "long-ils-r", n: 250, ours: 3e10, theirs: 5e8 },
  { algorithm: "long-ils-r", n: 1000, ours: 1e11, theirs: 5e8 },
  { algorithm: "smorph-r", n: 50, calls: 100 },
  { algorithm: "smorph-r", n: 150, calls: 14 },
];

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const json = (program, ...args) => JSON.parse(execFileSync(program, args.map(String)));
const ours = (job) => json(process.execPath, here("timed-run.mjs"), JSON.stringify(job));
const scratch = mkdtempSync(join(tmpdir(), "smorph-bench-"));

const folder = process.argv[2] ?? scratch;

function instanceFile(n, path = PUBLIC_FILES[n]) {
  const known = join(folder, path);
  const instance = lop.normalize(existsSync(known) ? lop.read(known) : lop.generate({ n, seed: 1 }));
  const file = join(scratch, "instance");
  lop.write(instance, file);
  const { weights } = instance;
  return { file, name: instance.name, lanes: choosePrecision(instance.n, weights, weights).lanes };
}

function compare({ algorithm, n, ours: evaluations, theirs, calls = 4, path, seeds = SEEDS }, baseline) {
  const { file, name, lanes } = instanceFile(n, path);
  const pairs = seeds.map((seed) => ({
    c: json(baseline, algorithm.slice(0, -2), file, seed, ...(theirs ? [theirs] : [])),
    us: ours({ file, options: { algorithm, evaluations, seed }, calls: Array(calls).fill("solve") }),
  }));
  const over = (measure) => Number(median(pairs.map(measure)).toPrecision(3));
  const rate = (run) => run.evaluations / run.seconds / 1e9;
  // The first calls also pay for compiling.
  const warm = ({ runs }) => median(runs.slice(calls / 2).map(rate));
  return {
    algorithm,
    instance: name,
    n,
    lanes,
    "C, 1e9/s": over(({ c }) => rate(c)),
    "ours, 1e9/s": over(({ us }) => warm(us)),
    ratio: over(({ c, us }) => warm(us) / rate(c)),
    "ratio, first call": over(({ c, us }) => rate(us.runs[0]) / rate(c)),
    "C, MB": over(({ c }) => c.kilobytes / 1024),
    "ours, MB": over(({ us }) => us.kilobytes / 1024),
  };
}

/** SMorph-R over whole sets, with one seed. The kernel's constants were chosen on the instances of CASES. */
function acrossSets(baseline) {
  const pathsIn = (set) =>
    (existsSync(join(folder, set)) ? readdirSync(join(folder, set)) : []).sort().map((name) => join(set, name));
  const others = (paths) => paths.filter((path) => !path.includes("be75eec"));
  const sets = {
    IO: { paths: others(pathsIn("IO")), calls: 100 },
    xLOLIB_150: { paths: others(pathsIn("xLOLIB")).filter((path) => path.endsWith("_150")), calls: 4 },
  };
  const spread = (values) => `${median(values)} (${Math.min(...values)} to ${Math.max(...values)})`;
  return Object.entries(sets).flatMap(([set, { paths, calls }]) => {
    const all = paths.map((path) => compare({ algorithm: "smorph-r", path, calls, seeds: [0] }, baseline));
    return [...new Set(all.map(({ lanes }) => lanes))].sort().map((lanes) => {
      const rows = all.filter((row) => row.lanes === lanes);
      const over = (column) => [column, spread(rows.map((row) => row[column]))];
      return { set, lanes, instances: rows.length, ...Object.fromEntries(["ratio", "ratio, first call"].map(over)) };
    });
  });
}

function traceCost() {
  const calls = Array.from({ length: 22 }, () => ["solve", "trace"]).flat();
  const { runs } = ours({ file: instanceFile(150).file, options: { algorithm: "smorph-r" }, calls });
  const ratios = Array.from({ length: 21 }, (_, k) => runs[2 * k + 3].seconds / runs[2 * k + 2].seconds);
  return 100 * (median(ratios) - 1);
}

try {
  const baseline = join(scratch, "baseline");
  execFileSync("cc", ["-O3", "-march=native", here("baseline.c"), "-o", baseline]);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}; medians of ${SEEDS.length}`);
  console.table(CASES.map((each) => compare(each, baseline)));
  if (process.argv.includes("--sets")) console.table(acrossSets(baseline));
  console.log(`The whole trace adds ${traceCost().toFixed(1)}% to SMorph-R at n = 150.`);
  // Rounds take time but no memory.
  const large = ours({
    file: instanceFile(1000).file,
    options: { algorithm: "smorph-r", rounds: 0 },
    calls: ["trace"],
  });
  console.log(
    `A trace of ${large.runs[0].iterations} steps at n = 1000 peaks at ${Math.round(large.kilobytes / 1024)} MB.`,
  );
} finally {
  rmSync(scratch, { recursive: true });
}
