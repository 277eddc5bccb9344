// The peaks and routes that are known along a morph. `landscapeAlong` fills a pool, its result carries it, and an
// explorer's page goes on with it.
import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import { landscapeUnder } from "../core/problem.js";
import { DEFAULT_SEED, deriveSeed } from "../core/random.js";
import type { Task } from "../core/task.js";
import { type Path, pathTask } from "../landscape/barriers/path.js";
import type { Waypoint } from "../landscape/barriers/route.js";
import { TreeSampler } from "../landscape/barriers/sampled-tree.js";
import { type BarrierTree, isUnfinished } from "../landscape/barriers/tree.js";
import { treeTask } from "../landscape/barriers/tree-task.js";
import type { LandscapeMoment } from "./landscape-along.js";

/** The peaks of a moment, by default. */
export const MOMENT_SAMPLES = 16;
/** In the units of `barrierTree`. */
const EFFORTS = { first: 0.01, peaks: 0.3, routes: 0.08 };
/** A step's search ends at this effort, even if some saddles have not settled. */
const MOST_EFFORT = 20;
/** A step whose best is known to be better than its tree's gets so many searches for peaks, each twice as long. */
const MOST_PEAK_SEARCHES = 4;
/** Of a neighbouring moment's exact tree, the best peaks that are followed. */
const MOST_FOLLOWED = 200;

/** A peak's id, and the place in a new tree of the peak that it leads to. */
interface Heir {
  id: number;
  place: number;
}

export interface PoolSettings {
  neighborhood?: string;
  seed?: number;
  /** Good solutions from elsewhere. No tree's best is worse than any of them. */
  known?: Solution[];
}

/** The step that is being searched. */
interface Open {
  iteration: number;
  sampler: TreeSampler;
  /** The optima that bear ids. */
  named: { id: number; optimum: Waypoint }[];
}

/** How far the search of a step has come in this pool. */
interface Searched {
  effort: number;
  peakSearches: number;
}

/** By how much a tree's best peak is worse than a value that is known from elsewhere. */
export function shortfallOf({ peaks: [{ value }], sense }: BarrierTree, best = value): number {
  const shortfall = sense === "max" ? best - value : value - best;
  return shortfall > 1e-12 * Math.abs(best) ? shortfall : 0;
}

/** The moment of this step, or else the nearest. The page's picture and its search must agree on that. */
export function nearestMoment(moments: LandscapeMoment[], iteration: number): LandscapeMoment {
  const away = (moment: LandscapeMoment): number => Math.abs(moment.iteration - iteration);
  return moments.reduce((best, moment) => (away(moment) < away(best) ? moment : best));
}

export class PeakPool {
  private readonly moments = new Map<number, LandscapeMoment>();
  private readonly searched = new Map<number, Searched>();
  private unusedId = 0;
  private open?: Open;

  constructor(
    moments: readonly LandscapeMoment[] = [],
    private readonly settings: PoolSettings = {},
  ) {
    for (const moment of moments) {
      this.moments.set(moment.iteration, moment);
      for (const { id } of moment.peaks) this.unusedId = Math.max(this.unusedId, id + 1);
    }
  }

  /** Keeps a tree as the moment of a step. Each peak takes the first id that leads to it, or else a new one. */
  keep(iteration: number, tree: BarrierTree, heirs: Heir[]): LandscapeMoment {
    const inherited = new Map<number, number>();
    const taken = new Set<number>();
    for (const { id, place } of heirs) {
      if (place < 0 || inherited.has(place) || taken.has(id)) continue;
      inherited.set(place, id);
      taken.add(id);
    }
    const ids = tree.peaks.map((_, place) => inherited.get(place) ?? this.unusedId++);
    const moment = {
      iteration,
      ...tree,
      peaks: tree.peaks.map((peak) => ({
        ...peak,
        id: ids[peak.id],
        parent: peak.parent === null ? null : ids[peak.parent],
        becomes: null,
      })),
      ...(tree.from && { from: { ...tree.from, peak: ids[tree.from.peak] } }),
      included: [],
    };
    this.moments.set(iteration, moment);
    return moment;
  }

  /** Whether a step that has been searched needs no more. `best` is the best value that is known for it from elsewhere. */
  isDone(iteration: number, best?: number, effort = MOST_EFFORT): boolean {
    const moment = this.moments.get(iteration) as LandscapeMoment;
    const isEnough =
      !moment.peaks.some((peak) => isUnfinished(moment, peak)) || this.searchedAt(iteration).effort >= effort;
    return moment.method === "exact" || (isEnough && !this.lacksPeaks(iteration, best));
  }

  /** A short turn of search at a step: first a tree from the nearest moment's, then more peaks, then higher routes. */
  *search(snapshot: Snapshot, best?: number, include: Solution[] = []): Task<LandscapeMoment> {
    const { iteration } = snapshot;
    if (this.nearest(iteration).method === "exact")
      return this.moments.get(iteration) ?? (yield* this.enumerate(snapshot));
    const isNew = !this.moments.has(iteration);
    const open = yield* this.opened(snapshot);
    const { sampler, named } = open;
    const searched = { ...this.searchedAt(iteration) };
    const wantsPeaks = !isNew && this.lacksPeaks(iteration, best);
    const effort = isNew || wantsPeaks ? EFFORTS.first : EFFORTS.routes;
    // A turn that is cut short leaves its sampler ahead of the moment.
    this.open = undefined;
    yield* sampler.include(include);
    if (wantsPeaks) yield* sampler.findPeaks(EFFORTS.peaks * 2 ** searched.peakSearches++);
    yield* sampler.raiseSaddles(effort, 1);
    const tree = yield* sampler.tree(named.map(({ optimum }) => optimum));
    const heirs = named.map(({ id }, k) => ({ id, place: tree.included[k] }));
    const moment = this.keep(iteration, { ...tree, ways: sampler.ways() }, heirs);
    this.searched.set(iteration, { ...searched, effort: searched.effort + effort });
    this.open = { ...open, named: sampler.peaks.map((optimum, k) => ({ id: moment.peaks[k].id, optimum })) };
    return moment;
  }

  /** The way from SMorph's solution to a peak of a step's moment, which falls exactly as low as its tree says. */
  *pathTo(snapshot: Snapshot, id: number): Task<Path | undefined> {
    const moment = this.moments.get(snapshot.iteration);
    const peak = moment?.peaks.find((each) => each.id === id);
    if (!moment || !peak) return undefined;
    if (moment.method === "exact")
      return yield* pathTask(
        landscapeUnder(snapshot.instance, this.settings.neighborhood),
        [snapshot.solution, peak.solution],
        {},
      );
    const { sampler, named } = this.open as Open;
    return yield* sampler.pathTo(named[moment.peaks.indexOf(peak)].optimum);
  }

  private searchedAt(iteration: number): Searched {
    return this.searched.get(iteration) ?? { effort: 0, peakSearches: 0 };
  }

  private lacksPeaks(iteration: number, best?: number): boolean {
    const wanted = shortfallOf(this.moments.get(iteration) as LandscapeMoment, best) > 0 ? MOST_PEAK_SEARCHES : 1;
    return this.searchedAt(iteration).peakSearches < wanted;
  }

  private nearest(iteration: number): LandscapeMoment {
    return nearestMoment([...this.moments.values()], iteration);
  }

  private *opened({ iteration, instance, solution }: Snapshot): Task<Open> {
    if (this.open?.iteration === iteration) return this.open;
    const { neighborhood, seed = DEFAULT_SEED, known = [] } = this.settings;
    const source = this.nearest(iteration);
    const sampler = new TreeSampler(landscapeUnder(instance, neighborhood), {
      from: solution,
      samples: MOMENT_SAMPLES,
      seed: deriveSeed(seed, "pool", iteration, this.searchedAt(iteration).peakSearches),
    });
    const optima = yield* sampler.adopt(source, source.iteration === iteration);
    // What leads at one step is often a high peak at another.
    yield* sampler.includeIfBest([...known, ...[...this.moments.values()].map(({ peaks }) => peaks[0].solution)]);
    return { iteration, sampler, named: optima.map((optimum, k) => ({ id: source.peaks[k].id, optimum })) };
  }

  private *enumerate({ iteration, instance, solution }: Snapshot): Task<LandscapeMoment> {
    const followed = this.nearest(iteration).peaks.slice(0, MOST_FOLLOWED);
    const include = followed.map((peak) => peak.solution);
    const tree = yield* treeTask(landscapeUnder(instance, this.settings.neighborhood), { from: solution, include });
    return this.keep(
      iteration,
      tree,
      followed.map(({ id }, k) => ({ id, place: tree.included[k] })),
    );
  }
}
