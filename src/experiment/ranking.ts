import type { ColumnTable } from "arquero";
import { SmorphError } from "../core/errors.js";
import { checkOptions, type Notices } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { friedman } from "../stats/friedman.js";
import { holm } from "../stats/holm.js";
import { meanOf } from "../stats/intervals.js";
import { comparable, roundingError, withoutRounding } from "../stats/samples.js";
import { wilcoxon } from "../stats/wilcoxon.js";
import { arquero } from "../tables/arquero.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import type { RankPairRow, RankRow } from "./rows.js";
import { commonInstances, largest, outcomeOf, samplesOf, scaleOf } from "./samples.js";

/** How algorithms compare across instances, each by its mean value on each instance. */
export interface Ranking {
  /** A row for each algorithm, the best first. */
  ranks: Table<RankRow>;
  /** A row for each pair of algorithms. */
  pairs: Table<RankPairRow>;
  /** Friedman's statistic, and its p: that all algorithms rank alike. */
  statistic: number;
  p: number;
  /** Nemenyi's, at the level `alpha`. */
  criticalDifference: number;
  alpha: number;
  /** Those that count: on which every algorithm has a run. */
  instances: string[];
}

/** An earlier name of `Ranking`. */
export type Standings = Ranking;

export interface RankOptions extends Notices {
  /** The significance level, from 0 to 1: not the `alpha` of a run, which is its start's greediness. Default: 0.05. */
  alpha?: number;
}

/** Each sample's mean as a percentage below the best value of all, so that large instances weigh no more than small. */
function deviations(samples: number[][]): number[] {
  const values = samples.flat();
  const [best, scale] = [largest(values), scaleOf(values)];
  // Sorted, so that the same values in another order have the very same mean.
  const means = samples.map((sample) => meanOf(sample.map((value) => best - value).sort((a, b) => a - b)).value);
  const errors = samples.map((sample) => roundingError(best) + largest(sample.map(roundingError)));
  return withoutRounding(means, errors).map((shortfall) => (100 * comparable(shortfall)) / scale);
}

/**
 * Compares algorithms across instances: mean ranks with Friedman's test, and Wilcoxon's signed-rank test of each pair
 * with Holm's correction. An instance counts once, by each algorithm's mean there.
 *
 * @example
 * const { ranks, pairs, p } = rankAlgorithms(runs);
 */
export function rankAlgorithms(runs: Tabular, options: RankOptions = {}): Ranking {
  checkOptions("rankAlgorithms", options, ["alpha"]);
  const { alpha = 0.05 } = options;
  const samples = samplesOf(asTable(runs));
  if (samples.size < 2) throw new SmorphError(`ranks need runs of at least two algorithms, not ${samples.size}`);
  const byAlgorithm = [...samples.values()];
  const instances = commonInstances("ranks", samples, options);

  const rows = instances.map((instance) => deviations(byAlgorithm.map((each) => each.get(instance) as number[])));
  const { meanRanks, ...test } = friedman(
    rows.map((row) => row.map((rpd) => -rpd)),
    { alpha },
  );
  const entries = [...samples.keys()]
    .map((algorithm, k) => ({ algorithm, rank: meanRanks[k], rpds: rows.map((row) => row[k]) }))
    .sort((a, b) => a.rank - b.rank);
  const ranks = entries.map(({ rpds, ...entry }) => ({ ...entry, rpd: meanOf(rpds).value }));
  return { ranks: arquero().from(ranks), pairs: pairTable(entries, alpha), ...test, alpha, instances };
}

function pairTable(entries: { algorithm: string; rpds: number[] }[], alpha: number): ColumnTable {
  const pairs = entries.flatMap((ours, k) =>
    entries.slice(k + 1).map((theirs) => ({ ours, theirs, ...wilcoxon(theirs.rpds, ours.rpds) })),
  );
  const adjusted = holm(pairs.map(({ p }) => p));
  const rows = pairs.map(({ ours, theirs, w, p, count }, k) => {
    const better = ours.rpds.filter((rpd, instance) => rpd < theirs.rpds[instance]).length;
    const lead = w - (count * (count + 1)) / 4;
    return {
      algorithm: ours.algorithm,
      against: theirs.algorithm,
      better,
      equal: ours.rpds.length - count,
      worse: count - better,
      p,
      adjusted: adjusted[k],
      outcome: outcomeOf(adjusted[k] < alpha ? lead : 0),
    };
  });
  return arquero().from(rows);
}
