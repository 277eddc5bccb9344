import { DisjointSets } from "../../core/disjoint-sets.js";
import { SmorphError } from "../../core/errors.js";
import { canonicalForm, type Landscape, type Solution, signOf } from "../../core/landscape.js";
import { descendingOrder } from "../../core/order.js";
import { portion, type Task } from "../../core/task.js";
import { enumerable, PAUSE_MASK } from "../../spaces/enumerable.js";
import { type Census, censusTask } from "../exact/census.js";
import { neighborRanks } from "../exact/enumeration.js";
import { solutionAt } from "../sampling.js";
import { NOT_CONNECTED } from "./exact-path.js";
import { type Link, mergePeaks } from "./merging.js";
import { type BarrierTree, measuredTree, type Peak, type TreeOptions } from "./tree.js";

/** The solutions are sorted in this many bands of value, the best first, since the flood seldom reaches the last. */
const BANDS = 256;

/** The ranks in falling order of fitness, a band at a time. */
function* bandsOf(fitness: Float64Array): Generator<Int32Array> {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const each of fitness) [least, most] = [Math.min(least, each), Math.max(most, each)];
  const scale = (BANDS - 1) / (most - least || 1);
  const bands = Array.from({ length: BANDS }, (): number[] => []);
  for (let rank = 0; rank < fitness.length; rank++) bands[Math.floor((most - fitness[rank]) * scale)].push(rank);
  for (const band of bands) yield descendingOrder(Float64Array.from(band, (rank) => fitness[rank])).map((k) => band[k]);
}

/**
 * Lowers a level through the solutions until all basins have met. A solution is joined to the end of its climb by a
 * rising path, so basins meet where a solution has a neighbour in another that is no worse.
 */
function* flood(
  landscape: Landscape,
  { tolerance }: Census,
  fitness: Float64Array,
  basinOf: Int32Array,
  count: number,
): Task<Link[]> {
  const { space, neighborhood } = landscape;
  const rankAfter = neighborRanks(space, neighborhood);
  const basins = new DisjointSets(count);
  const links: Link[] = [];
  let flooded = 0;
  for (const band of bandsOf(fitness)) {
    for (const rank of band) {
      if (links.length === count - 1) return links;
      const [a, level] = [basinOf[rank], fitness[rank]];
      for (let move = 0; move < neighborhood.size; move++) {
        const next = rankAfter(rank, move);
        if (fitness[next] < level - tolerance || basinOf[next] === a) continue;
        if (basins.join(a, basinOf[next]) >= 0) links.push({ a, b: basinOf[next], level });
      }
      if ((flooded++ & PAUSE_MASK) === 0) yield links.length / count;
    }
  }
  if (links.length < count - 1) throw new SmorphError(NOT_CONNECTED);
  return links;
}

export function* exactTree(landscape: Landscape, { from, include = [] }: TreeOptions): Task<BarrierTree> {
  const space = enumerable(landscape.space);
  const sign = signOf(landscape);
  const census = yield* portion(censusTask(landscape), 0, 0.7);
  const { values, climbEnd, tolerance } = census;
  const fitness = sign > 0 ? values : values.map((value) => -value);
  const optima = descendingOrder(Float64Array.from(census.optima, (rank) => fitness[rank])).map(
    (k) => census.optima[k],
  );
  const places = new Int32Array(space.size);
  for (let k = 0; k < optima.length; k++) places[optima[k]] = k;
  const basinOf = climbEnd.map((end) => places[end]);
  const links = yield* portion(flood(landscape, census, fitness, basinOf, optima.length), 0.7, 1);
  const heights = Float64Array.from(optima, (rank) => fitness[rank]);
  const { peakOf, merges } = mergePeaks(heights, links, tolerance);

  const ids = new Map([...new Set(peakOf)].map((optimum, id) => [optimum, id]));
  const sizes = new Int32Array(optima.length);
  for (const basin of basinOf) sizes[peakOf[basin]]++;
  const peaks = [...ids].map(([optimum, id]): Peak => {
    const merge = merges.get(optimum);
    return {
      id,
      solution: Array.from(solutionAt(space, optima[optimum])),
      value: values[optima[optimum]],
      parent: merge ? (ids.get(merge.parent) as number) : null,
      saddle: merge ? sign * merge.link.level : null,
      barrier: merge ? heights[optimum] - merge.link.level : null,
      basin: sizes[optimum],
    };
  });
  const peakAbove = (solution: Solution): number => ids.get(peakOf[basinOf[space.rank(solution)]]) as number;
  const parts = { method: "exact" as const, peaks, included: include.map(peakAbove) };
  if (!from) return measuredTree(landscape, parts, 0);

  // Any solution of a better peak's plateau may be the nearest.
  let distance = Number.POSITIVE_INFINITY;
  for (let k = 0; heights[k] - fitness[space.rank(from)] > tolerance; k++) {
    if (heights[peakOf[k]] - heights[k] > tolerance) continue;
    distance = Math.min(distance, space.distance(from, solutionAt(space, optima[k])));
    if ((k & PAUSE_MASK) === 0) yield;
  }
  const start = { solution: canonicalForm(space, from), value: values[space.rank(from)], peak: peakAbove(from) };
  return measuredTree(landscape, { ...parts, from: start }, distance);
}
