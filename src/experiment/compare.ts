import { checkNumber, lookUp } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { holm } from "../stats/holm.js";
import { type MannWhitneyOptions, mannWhitney } from "../stats/mann-whitney.js";
import { arquero } from "../tables/arquero.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import type { ComparisonRow, WinTieLossRow } from "./rows.js";
import { largest, outcomeOf, samplesOf } from "./samples.js";

export interface CompareOptions extends MannWhitneyOptions {
  /** The significance level, from 0 to 1: not the `alpha` of a run, which is its start's greediness. Default: 0.05. */
  alpha?: number;
  /** "holm" corrects each pair's tests over the instances. Default: "none", as in the paper. */
  correction?: "none" | "holm";
}

const COMPARE_OPTIONS = ["alpha", "correction", "method"] as const;

type PairwiseTest = Omit<ComparisonRow, "algorithm" | "against">;

/**
 * Tests each ordered pair of algorithms on each instance that both ran on. The runs need an instance, an algorithm and
 * a value. More is better, unless a column `sense` says "min".
 */
export function compareRuns(runs: Tabular, options: CompareOptions = {}): Table<ComparisonRow> {
  checkOptions("compareRuns", options, COMPARE_OPTIONS);
  const rows = testPairs(runs, options).flatMap(({ results, ...pair }) =>
    results.map((result) => ({ ...pair, ...result })),
  );
  return arquero().from(rows, ["algorithm", "against", "instance", "p", "effect", "outcome", "best"]);
}

/** `compareRuns`, counted over instances. */
export function winTieLoss(runs: Tabular, options: CompareOptions = {}): Table<WinTieLossRow> {
  checkOptions("winTieLoss", options, COMPARE_OPTIONS);
  const rows = testPairs(runs, options).map(({ results, ...pair }) => {
    const tally = (by: "outcome" | "best"): number[] =>
      ["win", "tie", "loss"].map((outcome) => results.filter((result) => result[by] === outcome).length);
    const [wins, ties, losses] = tally("outcome");
    const [bestWins, bestTies, bestLosses] = tally("best");
    return { ...pair, wins, ties, losses, bestWins, bestTies, bestLosses };
  });
  return arquero().from(rows, ["algorithm", "against", "wins", "ties", "losses", "bestWins", "bestTies", "bestLosses"]);
}

function testPairs(
  runs: Tabular,
  options: CompareOptions,
): { algorithm: string; against: string; results: PairwiseTest[] }[] {
  const { alpha = 0.05, correction = "none" } = options;
  checkNumber("alpha", alpha, 0, 1);
  const correct = lookUp("correction", correction, { none: (pValues: number[]) => pValues, holm });
  const samples = [...samplesOf(asTable(runs))];
  return samples.flatMap(([algorithm, ours]) =>
    samples
      .filter(([against]) => against !== algorithm)
      .map(([against, theirs]) => {
        const tests = [...ours].flatMap(([instance, a]) => {
          const b = theirs.get(instance);
          return b ? { instance, lead: largest(a) - largest(b), ...mannWhitney(a, b, { method: options.method }) } : [];
        });
        const pValues = correct(tests.map(({ p }) => p));
        const results = tests.map(({ instance, effect, lead }, index) => {
          const p = pValues[index];
          return { instance, p, effect, outcome: outcomeOf(p < alpha ? effect - 0.5 : 0), best: outcomeOf(lead) };
        });
        return { algorithm, against, results };
      }),
  );
}
