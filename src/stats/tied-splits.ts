/** Values that share one rank. */
export interface Tie {
  rank: number;
  count: number;
}

/** The ties among ranks, the largest last. A rank that stands alone is a tie of one. */
export function tiesOf(ranks: number[]): Tie[] {
  const counts = new Map<number, number>();
  for (const rank of ranks) counts.set(rank, (counts.get(rank) ?? 0) + 1);
  return Array.from(counts, ([rank, count]) => ({ rank, count })).sort((a, b) => a.count - b.count);
}

/** A bound on the ways to split the ranks between two samples, if only the count taken from each tie matters. */
export function countSplits(ties: Tie[]): number {
  return ties.slice(0, -1).reduce((product, { count }) => product * (count + 1), 1);
}

/** The chance that `size` ranks drawn from the ties have a sum that passes the test: a hypergeometric sum. */
export function chanceOfSum(ties: Tie[], size: number, passes: (sum: number) => boolean): number {
  const n = ties.reduce((sum, { count }) => sum + count, 0);
  const logFactorial = new Float64Array(n + 1);
  for (let k = 2; k <= n; k++) logFactorial[k] = logFactorial[k - 1] + Math.log(k);
  const logChoose = (all: number, some: number): number =>
    logFactorial[all] - logFactorial[some] - logFactorial[all - some];
  let [passing, total] = [0, 0];
  const draw = (at: number, wanted: number, available: number, sum: number, logChance: number): void => {
    if (at === ties.length) {
      total += Math.exp(logChance);
      if (passes(sum)) passing += Math.exp(logChance);
      return;
    }
    const { rank, count } = ties[at];
    const later = available - count;
    for (let taken = Math.max(0, wanted - later); taken <= Math.min(count, wanted); taken++) {
      draw(at + 1, wanted - taken, later, sum + taken * rank, logChance + logChoose(count, taken));
    }
  };
  draw(0, size, n, 0, -logChoose(n, size));
  return passing / total;
}
