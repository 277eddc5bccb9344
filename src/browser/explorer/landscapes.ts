import type { ExplorerData } from "../../display/explorer-data.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import { nearestMoment } from "../../instrument/peak-pool.js";
import { viewsOf } from "../../plots/landscape.js";
import type { LandscapeView } from "../../plots/mountains.js";

/** The latest barrier tree of each step that has one, and its picture. */
export class Landscapes {
  readonly axisTitle: string;
  /** By step. */
  private readonly known = new Map<number, { moment: LandscapeMoment; view: LandscapeView }>();
  private readonly viewNear: ReturnType<typeof viewsOf>["viewNear"];

  constructor({ moments, offset }: ExplorerData) {
    const { views, unit, viewNear } = viewsOf(moments, moments, {}, offset);
    this.viewNear = viewNear;
    for (const [k, moment] of moments.entries()) this.known.set(moment.iteration, { moment, view: views[k] });
    this.axisTitle = `Gap to the best${moments[0].method === "exact" ? "" : " found"}${unit}`;
  }

  nearest(iteration: number): LandscapeMoment {
    const moments = [...this.known.values()].map(({ moment }) => moment);
    return nearestMoment(moments, iteration);
  }

  /** A picture that holds the chosen peak, however small it is. */
  viewOf(moment: LandscapeMoment, chosen?: number): LandscapeView {
    const { view } = this.known.get(moment.iteration) as { view: LandscapeView };
    const holds = chosen === undefined || view.skyline.peaks.some(({ peak }) => peak.id === chosen);
    return holds ? view : this.add(moment, chosen);
  }

  add(moment: LandscapeMoment, chosen?: number): LandscapeView {
    const view = this.viewNear(moment, this.viewOf(this.nearest(moment.iteration)), chosen);
    this.known.set(moment.iteration, { moment, view });
    return view;
  }
}
