import type { Landscape } from "../../core/landscape.js";
import { toleranceAt } from "../../core/landscape.js";
import type { Measure } from "../../core/measure.js";
import { exactMeasure, undefinedMeasure } from "../../core/measure.js";
import type { Trace } from "../../core/run.js";
import { sampledMeasure } from "../../landscape/estimates.js";
import type { ChangeLog } from "./change-log.js";
import type { Found } from "./found-optima.js";
import type { Pace, PaceRow } from "./result.js";

type Measures = Record<string, Measure>;

const SHARES: Record<string, (row: PaceRow) => boolean | null> = {
  stayShare: (row) => row.moved === 0,
  neighborShare: (row) => row.neighbor,
  climbShare: (row) => row.climbReaches,
  heldShare: (row) => row.held,
};

/** Without proofs a result is against the best found, and no interval can say how far off that is. */
function result(rows: readonly PaceRow[], value: number): Measure {
  if (rows.every(({ proven }) => proven)) return exactMeasure(value);
  return sampledMeasure(value, null, null, `at ${rows.length} snapshots, against the best solutions found`);
}

/** Over all steps, and over those with and without the skip rule, which cannot lose an optimum. */
export function shareMeasures(rows: readonly PaceRow[]): Measures {
  const later = rows.slice(1);
  const share = (among: PaceRow[], counts: (row: PaceRow) => boolean | null, none: string): Measure =>
    among.length === 0 ? undefinedMeasure("exact", none) : result(rows, among.filter(counts).length / among.length);
  const group = (ending: string, among: PaceRow[], none: string): [string, Measure][] =>
    Object.entries(SHARES).map(([name, counts]) => [name + ending, share(among, counts, none)]);
  const all = group("", later, "the prepared instance is the target already");
  if (later.some(({ skipped }) => skipped === null)) return Object.fromEntries(all);
  return Object.fromEntries([
    ...all,
    ["skippedShare", share(later, (row) => row.skipped, "the prepared instance is the target already")],
    ...group(
      " (optimized)",
      later.filter(({ skipped }) => !skipped),
      "no step ran the optimiser",
    ),
    ...group(
      " (skipped)",
      later.filter(({ skipped }) => skipped),
      "the skip rule covered no step",
    ),
  ]);
}

/** When SMorph lost the optimum for good, and how heavy the weight was that did it. */
export function lossMeasures(rows: readonly PaceRow[], lostAt: number | null, run: Trace, log: ChangeLog): Measures {
  const loss = rows.find(({ iteration }) => iteration === lostAt);
  const none = undefinedMeasure("exact", "SMorph ends with the best solution");
  if (!loss) return { lossProgress: none, lossWeightMissing: none, lossWeightRank: none };
  const at = loss.crossedAt ?? loss.iteration;
  // An entry that the skip rule covers cannot cause a loss, so it is no rival.
  const rivals = Array.from({ length: run.iterations }, (_, k) =>
    run.steps.get("optimized", k + 1) ? log.between(k, k + 1) : [],
  ).flat();
  const weight = Math.abs(loss.weight ?? Number.NaN);
  const lighter = rivals.reduce(
    (sum, { before, after }) => sum + (1 + Math.sign(weight - Math.abs(after - before))) / 2,
    0,
  );
  return {
    lossProgress: result(rows, at / run.iterations),
    lossWeightMissing: result(rows, run.steps.get("manhattan", Math.max(0, at - 1)) / run.steps.get("manhattan", 0)),
    lossWeightRank: Number.isNaN(lighter / rivals.length)
      ? undefinedMeasure("exact", "no one weight caused the loss")
      : result(rows, lighter / rivals.length),
  };
}

/** The row from which SMorph's gap stays at least half as large as at the end. Undefined if it ends with none. */
export function gapOrigin<Row extends Pick<PaceRow, "gap">>(rows: readonly Row[]): Row | undefined {
  const final = rows[rows.length - 1].gap;
  let first = rows.length - 1;
  while (first > 0 && rows[first - 1].gap >= final / 2) first--;
  return final > 0 ? rows[first] : undefined;
}

export function gapProgress(rows: readonly PaceRow[], { iterations }: Trace): Measure {
  const origin = gapOrigin(rows);
  if (!origin) return undefinedMeasure("exact", "SMorph ends with the best solution");
  return result(rows, iterations === 0 ? 0 : origin.iteration / iterations);
}

export function finalGap(rows: readonly PaceRow[], run: Trace, best: Pace["best"]): Measure {
  if (best.value === 0 && !rows[rows.length - 1].held) return undefinedMeasure("exact", "the best value is 0");
  const gap = rows[rows.length - 1].held ? 0 : Math.abs(1 - run.value / best.value);
  return best.proven ? exactMeasure(gap) : sampledMeasure(gap, gap, null, "against the best solution found");
}

/** The evidence for best solutions that have no proof: how well two independent searches agree. */
export function agreementMeasures(repeatedValues: Found["repeatedValues"], target: Landscape, scale: number): Measures {
  if (repeatedValues.length === 0) return {};
  const differences = repeatedValues.map(([a, b]) => (Math.abs(a - b) > toleranceAt(target, a) ? Math.abs(a - b) : 0));
  const note = `of two independent searches, at ${repeatedValues.length} snapshots`;
  return {
    searchAgreement: sampledMeasure(
      differences.filter((difference) => difference === 0).length / repeatedValues.length,
      null,
      null,
      note,
    ),
    searchDifference: sampledMeasure(Math.max(...differences) / (Math.abs(scale) || 1), null, null, note),
  };
}
