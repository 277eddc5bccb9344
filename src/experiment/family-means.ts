import type { ColumnTable } from "arquero";
import { checkNumber, lookUp, quote, SmorphError } from "../core/errors.js";
import { type Notices, SILENT } from "../core/notices.js";
import { holm } from "../stats/holm.js";
import { meanOf } from "../stats/intervals.js";
import { mannWhitney } from "../stats/mann-whitney.js";
import { comparable } from "../stats/samples.js";
import { arquero } from "../tables/arquero.js";
import { column, numbersIn } from "../tables/columns.js";
import { rankAlgorithms } from "./ranking.js";
import type { FamilyRow, RankPairRow } from "./rows.js";
import { commonInstances, largest, samplesOf, scaleOf } from "./samples.js";
import { type Row, rowsOf, scoreRuns } from "./scores.js";
import { winnerFirst } from "./summary.js";

export interface FamilyTableOptions extends Notices {
  /** The columns whose values make a row, such as "instance". Default: "family"; without one, the problem and size. */
  by?: string | readonly string[];
  /** What to average. Default: "rpd". */
  value?: "rpd" | "gap" | "value";
  /** The significance level, from 0 to 1. Default: 0.05. */
  alpha?: number;
  /** Digits after the point, from 0 to 12. Default: enough to tell the best from the rest, up to 6. */
  decimals?: number;
}

/** A run, with the number to average. */
interface Entry extends Row {
  family: string;
  score: number;
}

/** Two algorithms. `ahead` is the one that the test favours, if it favours either. */
interface PairTest {
  pair: string[];
  p: number;
  ahead?: string;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** The name of each run's row of the table. */
function familiesOf(runs: ColumnTable, by: FamilyTableOptions["by"]): string[] {
  const label = (names: readonly string[]): string[] => {
    const columns = names.map((name) => column(runs, name).map((cell) => (name === "n" ? `n = ${cell}` : cell)));
    return Array.from({ length: runs.numRows() }, (_, row) => columns.flatMap((cells) => cells[row] ?? []).join(", "));
  };
  if (by !== undefined) return label([by].flat());
  const has = (name: string): boolean => runs.columnNames().includes(name);
  const isMixed = has("problem") && new Set(column(runs, "problem")).size > 1;
  const sizes = label([...(isMixed ? ["problem"] : []), has("n") ? "n" : "instance"]);
  return has("family") ? label(["family"]).map((family, row) => family || sizes[row]) : sizes;
}

function scoresOf(runs: ColumnTable, rows: Row[], value: string): number[] {
  if (value === "value") return rows.map((row) => row.value);
  if (value === "gap") {
    const gaps = numbersIn(runs.columnNames().includes("gap") ? runs : scoreRuns(runs), "gap");
    const lacking = rows[gaps.indexOf(null)];
    if (lacking) throw new SmorphError(`${quote(lacking.instance)} has no gap; scoreRuns takes its best-known value`);
    return gaps as number[];
  }
  const signed = (row: Row): number => row.sign * comparable(row.value);
  const references = new Map(
    Array.from(
      groupBy(rows, (row) => row.instance),
      ([instance, own]) => [instance, [largest(own.map(signed)), scaleOf(own.map(signed))]],
    ),
  );
  return rows.map((row) => {
    const [best, scale] = references.get(row.instance) as number[];
    return (100 * (best - signed(row))) / scale;
  });
}

/** To differ on every instance takes every instance's test to say so, so the pair's p is the largest of theirs. */
function testEachInstance(runs: ColumnTable): PairTest[] {
  const samples = [...samplesOf(runs)];
  const tests = samples.flatMap(([a, ours], k) =>
    samples.slice(k + 1).map(([b, theirs]) => {
      const each = [...ours].map(([instance, sample]) => mannWhitney(sample, theirs.get(instance) as number[]));
      const ahead = each.every(({ effect }) => effect > 0.5)
        ? a
        : each.every(({ effect }) => effect < 0.5)
          ? b
          : undefined;
      return { pair: [a, b], ahead, p: ahead === undefined ? 1 : largest(each.map(({ p }) => p)) };
    }),
  );
  const adjusted = tests.length > 0 ? holm(tests.map(({ p }) => p)) : [];
  return tests.map((test, k) => ({ ...test, p: adjusted[k] }));
}

function testAcrossInstances(runs: ColumnTable, alpha: number): PairTest[] {
  return (rankAlgorithms(runs, { alpha, ...SILENT }).pairs.objects() as RankPairRow[]).map(
    ({ algorithm, against, adjusted, outcome }) => ({
      pair: [algorithm, against],
      p: adjusted,
      ahead: { win: algorithm, loss: against, tie: undefined }[outcome],
    }),
  );
}

function deviationOf(scores: number[]): number | null {
  const { value } = meanOf(scores);
  const squares = scores.reduce((sum, score) => sum + (score - value) ** 2, 0);
  return scores.length > 1 ? Math.sqrt(squares / (scores.length - 1)) : null;
}

/** All pairs are tested and corrected for, since which one is the best was read from the same runs. */
function rowsOfFamily(
  family: string,
  entries: Entry[],
  algorithms: string[],
  sign: number,
  alpha: number,
): FamilyRow[] {
  const instances = new Set(entries.map(({ instance }) => instance)).size;
  const pairs = (algorithms.length * (algorithms.length - 1)) / 2;
  const isAcross = pairs > 0 && pairs * 2 ** (1 - instances) < alpha;
  const runs = arquero().from(entries.map((entry) => ({ ...entry, value: entry.sign * entry.value })));
  const tests = isAcross ? testAcrossInstances(runs, alpha) : testEachInstance(runs);
  // Sorted, so that the same scores in another order have the very same mean.
  const mean = (scores: number[]): number => meanOf(scores.sort((a, b) => a - b)).value;
  const scoresIn = (some: Entry[]): number[] => some.map(({ score }) => score);
  const byAlgorithm = groupBy(entries, ({ algorithm }) => algorithm);
  const cells = algorithms.map((algorithm) => {
    const own = byAlgorithm.get(algorithm) as Entry[];
    const means = [...groupBy(own, ({ instance }) => instance).values()].map((some) => mean(scoresIn(some)));
    return { family, algorithm, instances, mean: mean(means), deviation: deviationOf(scoresIn(own)) };
  });
  const merits = cells.map((cell) => sign * comparable(cell.mean));
  const leader = algorithms[merits.indexOf(largest(merits))];
  return cells.map((cell, k) => {
    const best = merits[k] === largest(merits);
    const found = best ? undefined : tests.find(({ pair }) => pair.includes(leader) && pair.includes(cell.algorithm));
    const worse = found !== undefined && found.ahead === leader && found.p < alpha;
    return { ...cell, best, test: isAcross ? "signed-rank" : "mann-whitney", p: found?.p ?? null, worse };
  });
}

/** For each family, and then for all together, a row for each algorithm, the overall winner first. */
export function familyMeans(runs: ColumnTable, options: FamilyTableOptions): FamilyRow[][] {
  const { by, value = "rpd", alpha = 0.05 } = options;
  lookUp("value to average", value, { rpd: true, gap: true, value: true });
  checkNumber("alpha", alpha, 0, 1);
  const rows = rowsOf(runs);
  const common = new Set(commonInstances("family means", samplesOf(runs), options));
  const [families, scores] = [familiesOf(runs, by), scoresOf(runs, rows, value)];
  const entries = rows
    .map((row, k) => ({ ...row, family: families[k], score: scores[k] }))
    .filter(({ instance }) => common.has(instance));
  const groups = [...groupBy(entries, ({ family }) => family)].sort(([a], [b]) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  // Values of different instances are on different scales.
  if (groups.length > 1 && value !== "value") groups.push(["all", entries]);
  const algorithms = winnerFirst(runs);
  return groups.map(([family, own]) => {
    const counts = [...groupBy(own, ({ instance }) => instance).values()].map(
      (some) => new Set(some.map(({ algorithm }) => algorithm)).size,
    );
    if (counts.some((count) => count < algorithms.length))
      throw new SmorphError(
        `by must name columns that describe an instance, but ${quote(family)} has only some of an instance's runs`,
      );
    if (value === "value" && own.some(({ sign }) => sign !== own[0].sign))
      throw new SmorphError(
        `${quote(family)} has both maximised and minimised instances, so its values have no best mean`,
      );
    return rowsOfFamily(family, own, algorithms, value === "value" ? own[0].sign : -1, alpha);
  });
}
