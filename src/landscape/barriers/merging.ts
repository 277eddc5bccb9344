// How peaks merge as a level falls, as in Flamm, Hofacker, Stadler and Wolfinger, "Barrier trees of degenerate
// landscapes" (2002).
import { DisjointSets } from "../../core/disjoint-sets.js";

/** Two local optima, by their places in a list, and a fitness above which one can walk between them. */
export interface Link {
  a: number;
  b: number;
  level: number;
}

export interface Merge<L extends Link> {
  /** The best peak of the group that this one joins. */
  parent: number;
  /** The link at whose level it does so. */
  link: L;
}

export interface Merging<L extends Link> {
  /** For each optimum: itself if it is a peak, and otherwise the peak that its plateau belongs or leads to. */
  peakOf: Int32Array;
  /** For each peak but the best. */
  merges: Map<number, Merge<L>>;
  /** The links that joined anything: a spanning forest, on which each path is as high as the links allow. */
  forest: L[];
}

/** The optima are listed best first, so the least member of any group is its best. */
export function mergePeaks<L extends Link>(fitness: ArrayLike<number>, links: L[], tolerance: number): Merging<L> {
  const sorted = [...links].sort((p, q) => q.level - p.level);
  const groups = new DisjointSets(fitness.length);
  const merges = new Map<number, Merge<L>>();
  const forest: L[] = [];
  // One saddle may join several groups, so a parent is known only when its whole level is done.
  for (let at = 0; at < sorted.length; ) {
    const absorbed: [number, L][] = [];
    for (const { level } = sorted[at]; sorted[at]?.level >= level - tolerance; at++) {
      const link = sorted[at];
      const worse = groups.join(link.a, link.b);
      if (worse < 0) continue;
      forest.push(link);
      if (fitness[worse] - link.level > tolerance) absorbed.push([worse, link]);
    }
    for (const [worse, link] of absorbed) merges.set(worse, { parent: groups.find(worse), link });
  }
  return { peakOf: peaksOf(fitness, forest, tolerance), merges, forest };
}

/** An optimum that can reach a better one without falling is no peak, and a plateau counts once. */
function peaksOf(fitness: ArrayLike<number>, forest: Link[], tolerance: number): Int32Array {
  const plateaus = new DisjointSets(fitness.length);
  const level = forest.filter(({ a, b, level }) => fitness[Math.max(a, b)] - level <= tolerance);
  const isFlat = ({ a, b }: Link): boolean => Math.abs(fitness[a] - fitness[b]) <= tolerance;
  for (const link of level) if (isFlat(link)) plateaus.join(link.a, link.b);
  const leadsTo = new Map<number, number>();
  for (const link of level)
    if (!isFlat(link)) leadsTo.set(plateaus.find(Math.max(link.a, link.b)), Math.min(link.a, link.b));
  const peakOf = new Int32Array(fitness.length);
  for (let k = 0; k < peakOf.length; k++) {
    const better = plateaus.find(k) < k ? plateaus.find(k) : leadsTo.get(k);
    peakOf[k] = better === undefined ? k : peakOf[better];
  }
  return peakOf;
}
