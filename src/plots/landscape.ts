import { checkInteger, checkNumber, isList, lookUp, SmorphError } from "../core/errors.js";
import { checkOptions, noticeIdle } from "../core/notices.js";
import { isResultOf, wrongResult } from "../core/results.js";
import type { LandscapeMoment, MorphLandscape } from "../instrument/landscape-along.js";
import type { Pace } from "../instrument/pace/result.js";
import { type BarrierTree, isUnfinished, type Peak } from "../landscape/barriers/tree.js";
import { quantile } from "../stats/quantile.js";
import { compose, type Panel } from "./compose.js";
import type { Figure, FigureOptions } from "./figure.js";
import { FIGURE_OPTIONS } from "./figure.js";
import { GivenScale } from "./given-scale.js";
import { type LandscapeView, landscapeMarks } from "./mountains.js";
import { bestPeaks } from "./peak-text.js";
import { extent, spaced } from "./series.js";
import { skylineOf } from "./skyline.js";
import { SLIDER_HEIGHT, slider } from "./slider.js";
import { brief } from "./text.js";
import { nameOf } from "./trace.js";

export interface LandscapeFigureOptions extends FigureOptions {
  /** A mountain "range", or the classic barrier "tree". Default: "range". */
  style?: "range" | "tree";
  /** Of a morph: how many moments to draw, or their iterations. Default: 4, or all with `frames`. */
  moments?: number | readonly number[];
  /** Of a morph: one moment at a time, under a slider with a Play button. Default: false. */
  frames?: boolean;
  /** Peaks with a lower barrier, in units of value, are left out as noise. Default: 1.5% of the picture's height, or 0 in a sampled tree. */
  minBarrier?: number;
  /** The most peaks to draw, the highest first. The marked ones are always drawn. Default: 40. */
  peaks?: number;
}

const DEFAULTS = { moments: 4, peaks: 40, noise: 0.015 };
const MOST_PEAKS = 500;
/** Of the range of the peaks' values: as much of an unfinished valley as the picture makes room for. */
const UNFINISHED_ROOM = 0.25;

function chosen(all: LandscapeMoment[], moments: number | readonly number[]): LandscapeMoment[] {
  if (isList(moments)) {
    const byIteration = Object.fromEntries(all.map((moment) => [moment.iteration, moment]));
    if (moments.length === 0) throw new SmorphError("moments must list at least one iteration");
    return Array.from(moments, (iteration) => lookUp("moment", String(iteration), byIteration));
  }
  if (checkInteger("moments", moments, 1) === 1) return all.slice(-1);
  // The easy instance at the start has nothing to show, unless every moment is asked for.
  return spaced(moments < all.length - 1 ? all.slice(Math.round(all.length / (moments + 1))) : all, moments);
}

/** The id, at each moment, of the peak that leads to the best of the last. */
function winnersOf(moments: LandscapeMoment[]): (number | undefined)[] {
  const winners: (number | undefined)[] = [];
  for (let k = moments.length - 2, id: number | undefined = moments[moments.length - 1].peaks[0].id; k >= 0; k--) {
    id = winners[k] = moments[k].peaks.find(({ becomes }) => becomes === id)?.id;
  }
  return winners;
}

/** How far below its best peak a tree's picture must reach for its marked peaks, and should for most of the others. */
function reachOf({ peaks, from, included, method }: BarrierTree, most: number): { must: number; should: number } {
  const below = (level?: number | null): number => Math.abs(peaks[0].value - (level ?? peaks[0].value));
  const room =
    (method === "sampled" && UNFINISHED_ROOM * below(peaks[peaks.length - 1].value)) || Number.POSITIVE_INFINITY;
  const footOf = ({ value, saddle, settled }: Peak): number =>
    settled ? below(saddle) : Math.min(below(saddle), below(value) + room);
  const depths = peaks
    .slice(0, most)
    .map(footOf)
    .sort((a, b) => a - b);
  const deepest = depths[depths.length - 1];
  // With their ways to the best. A parent comes before its children.
  const ids = new Set([from?.peak, ...included]);
  for (const { id, parent } of [...peaks].reverse()) if (parent !== null && ids.has(id)) ids.add(parent);
  const marked = peaks.filter(({ id }) => ids.has(id));
  return {
    must: Math.max(below(from?.value), ...marked.map(footOf)),
    // A few low peaks of a sample would flatten the rest.
    should: method === "exact" ? deepest : Math.min(deepest, 1.5 * quantile(depths, 0.7)) || deepest,
  };
}

/** Lays out all the trees on one scale, the last first, and each of the others near the one after it. */
export function viewsOf(
  trees: BarrierTree[],
  drawn: BarrierTree[],
  options: LandscapeFigureOptions,
  offset = 0,
): {
  views: LandscapeView[];
  unit: string;
  viewNear(tree: BarrierTree, neighbor?: LandscapeView, chosen?: number): LandscapeView;
} {
  const most = checkInteger("peaks", options.peaks ?? DEFAULTS.peaks, 1, MOST_PEAKS);
  const last = trees[trees.length - 1];
  const reaches = drawn.map((tree) => reachOf(tree, most));
  const wishes = reaches.map(({ should }) => should).sort((a, b) => a - b);
  const wished = Math.max(quantile(wishes, 0.5), reaches[reaches.length - 1].should) || wishes[wishes.length - 1];
  const reach = 1.15 * Math.max(wished, ...reaches.map(({ must }) => must));
  // Per cent of a value near 0 would say nothing.
  const scale = new GivenScale(offset);
  const top = Math.abs(scale.value(last.peaks[0].value));
  const isRelative = top > reach;
  const factor = isRelative ? 100 / top : 1;
  const shared = reach || 1 / factor;
  // A sample has few peaks, and those with low barriers show that the way up is a ridge.
  const noise = last.method === "exact" ? DEFAULTS.noise * shared : 0;
  const minBarrier = checkNumber("minBarrier", options.minBarrier ?? noise, 0);
  const isMorph = "iteration" in last;
  const winners = isMorph ? winnersOf(trees as LandscapeMoment[]) : [];
  const viewNear = (tree: BarrierTree, neighbor?: LandscapeView, chosen?: number): LandscapeView => {
    const [best] = tree.peaks;
    // A tree that comes later may need more room.
    const picked = { ...tree, included: [...tree.included, ...(chosen === undefined ? [] : [chosen])] };
    const depth = Math.max(shared, 1.05 * reachOf(picked, most).must);
    const tied = bestPeaks(tree)
      .slice(0, MOST_PEAKS)
      .map(({ id }) => id);
    const winning = tree.peaks.find(({ id }) => id === winners[trees.indexOf(tree)]);
    const winner = winning && Math.abs(best.value - winning.value) < depth ? winning.id : undefined;
    const keep = [tree.from?.peak, winner, ...tied, ...picked.included].filter((id) => id !== undefined);
    const foot = best.value + (tree.sense === "max" ? -depth : depth);
    return {
      tree,
      skyline: skylineOf(tree, { minBarrier, most, keep }, foot, neighbor?.skyline),
      gapOf: (value) => factor * Math.abs(best.value - value),
      scale,
      floor: factor * depth,
      fromName: isMorph ? "SMorph" : "your solution",
      winner,
    };
  };
  const views: LandscapeView[] = [];
  for (let k = trees.length - 1; k >= 0; k--) views[k] = viewNear(trees[k], views[k + 1]);
  return { views: drawn.map((tree) => views[trees.indexOf(tree)]), unit: isRelative ? " (%)" : "", viewNear };
}

function landscapePanel(view: LandscapeView, unit: string, isTree = false): Panel {
  const best = view.tree.method === "exact" ? "best" : "best found";
  return {
    x: { title: "", range: [0, 1], showticklabels: false, showgrid: false, ticks: "", fixedrange: true },
    y: {
      title: `Gap to the ${best}${unit}`,
      tickmode: "auto",
      autorange: "reversed",
      autorangeoptions: { minallowed: -0.07 * view.floor, maxallowed: view.floor },
    },
    marks: landscapeMarks(view, isTree),
  };
}

function footnoteOf(views: LandscapeView[]): string {
  const pruned = extent(views.map(({ skyline }) => skyline.pruned))[1];
  const isOpen = views.some((view) => view.skyline.valleys.some((peak) => isUnfinished(view.tree, peak)));
  const sample =
    views[0].tree.method === "sampled"
      ? ` The peaks are a sample of the highest, and a valley is at most as deep as it is drawn.${isOpen ? " An orange one is unfinished: more search may fill it." : ""}`
      : "";
  const count = `${views.length > 1 ? "Up to " : ""}${brief(pruned)} lesser ${pruned === 1 ? "peak is" : "peaks are"}`;
  return `A valley shows how far one must descend to pass between peaks. Left to right is no distance.${sample}${pruned > 0 ? ` ${count} left out.` : ""}`;
}

/**
 * A landscape as a mountain range: its peaks at their values, with valleys as deep as the barriers between them. It
 * takes a barrier tree, or a morph's trees from `landscapeAlong` or from a pace study that has them.
 * @example landscapeFigure(await barrierTree(instance, { from: run.solution }))
 */
export function landscapeFigure(
  subject: BarrierTree | MorphLandscape | Pace,
  options: LandscapeFigureOptions = {},
): Figure {
  checkOptions("landscapeFigure", options, [...FIGURE_OPTIONS, "style", "moments", "frames", "minBarrier", "peaks"]);
  const isTree = lookUp("style", options.style ?? "range", { range: false, tree: true });
  const morph = (subject as Pace)?.landscape ?? (subject as MorphLandscape);
  if (!isResultOf("landscapeAlong", morph)) {
    if (!isResultOf("barrierTree", subject)) throw wrongResult("landscapeFigure", "barrierTree", subject);
    noticeIdle(
      options as object,
      Object.fromEntries(["moments", "frames"].map((name) => [name, "one tree has no moments"])),
    );
    const { views, unit } = viewsOf([subject as BarrierTree], [subject as BarrierTree], options);
    const description = `The landscape as a barrier tree of ${views[0].skyline.peaks.length} peaks`;
    return compose([landscapePanel(views[0], unit, isTree)], { description, footnotes: [footnoteOf(views)] }, options);
  }
  const { frames = false, title = nameOf(morph.run) } = options;
  const moments = chosen(morph.moments, options.moments ?? (frames ? morph.moments.length : DEFAULTS.moments));
  const { views, unit } = viewsOf(morph.moments, moments, options, morph.offset);
  const panels = views.map((view) => landscapePanel(view, unit, isTree));
  const page = {
    title,
    description: `The landscape along the morph of ${nameOf(morph.run)}`,
    footnotes: [footnoteOf(views)],
  };
  if (!frames || moments.length === 1) {
    const heading = ({ iteration }: LandscapeMoment): string =>
      `${Math.round((100 * iteration) / (morph.run.iterations || 1))}% of the morph (step ${iteration})`;
    return compose(
      panels.map((panel, k) => ({ ...panel, heading: heading(moments[k]) })),
      { ...page, height: moments.length > 1 ? 190 : undefined },
      options,
    );
  }
  const iterations = moments.map(({ iteration }) => iteration);
  const figure = compose(
    panels.slice(-1),
    {
      ...page,
      headroom: SLIDER_HEIGHT,
      extras: (below) => slider(iterations, below(0), true),
    },
    options,
  );
  return { ...figure, frames: panels.map(({ marks }, k) => ({ name: String(iterations[k]), data: marks })) };
}
