// What the kernel sends to an explorer's page, and what comes back.
import type { SpaceKind } from "../core/landscape.js";
import type { MeasureRow } from "../core/measure.js";
import type { MorphHistory, Trace } from "../core/run.js";
import type { LandscapeMoment } from "../instrument/landscape-along.js";

/** A page refuses data of another format, as from a notebook that another version saved, and shows the image. */
export const EXPLORER_FORMAT = 1;

/** Something that changes along the morph. */
export interface Curve {
  name: string;
  /** Absent where there is a value for every step. */
  iterations?: number[];
  values: (number | null)[];
}

export interface ExplorerData {
  format: number;
  /** Plain text. */
  title: string;
  /** What copied code calls the run. */
  variable: string;
  /** And what it calls `snapshotAt`. Default: that. */
  snapshotAt?: string;
  iterations: number;
  neighborhood?: string;
  instance: {
    name: string;
    n: number;
    labels?: readonly string[];
    coordinates?: readonly (readonly number[])[];
    drawnAs: SpaceKind;
  };
  /** What the page needs to measure by itself. Absent if the user left it out, or the problem is the user's own. */
  weights?: { problem: string; structure?: number[]; target: number[]; initial: number[] } & Pick<
    MorphHistory,
    "changes" | "left"
  >;
  solutions: { iteration: number; solution: number[] }[];
  /** Of SMorph's solution, by iteration. */
  values: number[];
  /** Of `GivenScale`. All values here are normalised, but for those of `curves`. Default: 0. */
  offset?: number;
  /** The first is SMorph's gap to the best. */
  curves: Curve[];
  /** The gap that is 1 on that curve. */
  gapUnit?: number;
  /** From a pace study: its best value at some steps, and the solutions that lead. */
  best?: { iterations: number[]; values: number[]; solutions: number[][] };
  /** Where the best solution, or else SMorph's, moved furthest. */
  jumps: { iteration: number; text: string }[];
  measures: MeasureRow[];
  descriptions?: Trace["descriptions"];
  moments: LandscapeMoment[];
}

/** What the reader has selected. */
export interface ExplorerState {
  iteration: number;
  peak: { solution: number[]; value: number } | null;
}
