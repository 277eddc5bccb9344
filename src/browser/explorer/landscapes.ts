import type { ExplorerData } from "../../display/explorer-data.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import type { BarrierTree } from "../../landscape/barriers/tree.js";
import { viewsOf } from "../../plots/landscape.js";
import type { LandscapeView } from "../../plots/mountains.js";

/** Of each neighbouring moment. */
const MOST_STARTS = 12;

/** The barrier trees that the page has: those that came with it, and those that it has made since. */
export class Landscapes {
  readonly axisTitle: string;
  private readonly given: LandscapeMoment[];
  private readonly moments: LandscapeMoment[];
  private readonly views = new Map<LandscapeMoment, LandscapeView>();
  private readonly viewNear: (tree: BarrierTree, neighbor: LandscapeView) => LandscapeView;
  private unusedId: number;

  constructor({ moments, offset }: ExplorerData) {
    const { views, unit, viewNear } = viewsOf(moments, moments, {}, offset);
    this.given = moments;
    this.moments = [...moments];
    this.viewNear = viewNear;
    for (const [k, moment] of moments.entries()) this.views.set(moment, views[k]);
    this.axisTitle = `Gap to the best${moments[0].method === "exact" ? "" : " found"}${unit}`;
    this.unusedId = 1 + moments.flatMap(({ peaks }) => peaks).reduce((most, { id }) => Math.max(most, id), 0);
  }

  /** The moment of this step, or else the nearest of those that came with the page. */
  nearest(iteration: number): LandscapeMoment {
    return this.moments.find((moment) => moment.iteration === iteration) ?? this.around(iteration)[0];
  }

  viewOf(moment: LandscapeMoment): LandscapeView {
    return this.views.get(moment) as LandscapeView;
  }

  /** The peaks of the two nearest moments, from which this step's are found by climbing. */
  startsFor(iteration: number): LandscapeMoment["peaks"] {
    return this.around(iteration).flatMap(({ peaks }) => peaks.slice(0, MOST_STARTS));
  }

  /** Adds the tree that was made from `startsFor`. Its peaks take the ids of those that climbed to them. */
  add(iteration: number, tree: BarrierTree): void {
    const ids = new Map<number, number>();
    for (const [k, { id }] of this.startsFor(iteration).entries()) {
      if (!ids.has(tree.included[k]) && ![...ids.values()].includes(id)) ids.set(tree.included[k], id);
    }
    const lasting = tree.peaks.map(({ id }) => ids.get(id) ?? this.unusedId++);
    const peaks = tree.peaks.map((peak) => ({
      ...peak,
      id: lasting[peak.id],
      parent: peak.parent === null ? null : lasting[peak.parent],
      becomes: null,
    }));
    const moment = {
      ...tree,
      iteration,
      peaks,
      included: [],
      from: tree.from && { ...tree.from, peak: lasting[tree.from.peak] },
    };
    this.views.set(moment, this.viewNear(moment, this.viewOf(this.around(iteration)[0])));
    this.moments.push(moment);
  }

  private around(iteration: number): LandscapeMoment[] {
    return [...this.given]
      .sort((a, b) => Math.abs(a.iteration - iteration) - Math.abs(b.iteration - iteration))
      .slice(0, 2);
  }
}
