// As in Demšar, "Statistical comparisons of classifiers over multiple data sets" (2006), with the correction for ties.

import { checkList, checkNumber, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { chiSquareTail } from "./chi-square-tail.js";
import { criticalDifference } from "./nemenyi.js";
import { ranks } from "./ranks.js";
import { checkSample, withoutRounding } from "./samples.js";

/** The options of `friedman`. */
export interface FriedmanOptions {
  /** The significance level of the critical difference, from 0 to 1. Default: 0.05. */
  alpha?: number;
}

/** The result of Friedman's test, with Nemenyi's critical difference. */
export interface Friedman {
  /** Of each column. The largest value of a row has rank 1. */
  meanRanks: number[];
  statistic: number;
  /** That all columns rank alike, from the chi-square approximation. */
  p: number;
  /** Nemenyi's: two mean ranks that lie further apart differ at the level `alpha`. */
  criticalDifference: number;
}

/** Friedman's test, of values with a row an instance and a column an algorithm. More is better. */
export function friedman(values: readonly ArrayLike<number>[], options: FriedmanOptions = {}): Friedman {
  checkOptions("friedman", options, ["alpha"]);
  const alpha = checkNumber("alpha", options.alpha ?? 0.05, 0, 1);
  checkList("the values", values);
  const rows = values.map((row, index) =>
    ranks(withoutRounding(checkSample(`row ${index}`, row)).map((value) => -value)),
  );
  const [n, k] = [rows.length, rows[0]?.length ?? 0];
  if (k < 2) throw new SmorphError("Friedman's test needs at least one row and two columns");
  const ragged = rows.findIndex((row) => row.length !== k);
  if (ragged >= 0) throw new SmorphError(`row ${ragged} has ${rows[ragged].length} values, but row 0 has ${k}`);

  const squares = (some: number[]): number => some.reduce((sum, rank) => sum + (rank - (k + 1) / 2) ** 2, 0);
  const meanRanks = rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0) / n);
  const variance = squares(rows.flat()) / (n * (k - 1));
  const statistic = variance === 0 ? 0 : (n * squares(meanRanks)) / variance;
  return {
    meanRanks,
    statistic,
    p: chiSquareTail(statistic, k - 1),
    criticalDifference: criticalDifference(k, n, alpha),
  };
}
