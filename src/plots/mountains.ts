// The marks that draw one skyline: as a mountain range, or as the classic tree.
import { type BarrierTree, isUnfinished } from "../landscape/barriers/tree.js";
import type { GivenScale } from "./given-scale.js";
import { type Mark, named, points } from "./marks.js";
import { bestPeaks, peakText, saddleText } from "./peak-text.js";
import { type Series, seriesOf } from "./series.js";
import type { Skyline } from "./skyline.js";
import { BLUE, GREY, INK, ORANGE, translucent, VERMILION } from "./theme.js";

export interface LandscapeView {
  tree: BarrierTree;
  skyline: Skyline;
  /** A value's distance below the top of the picture. */
  gapOf(value: number): number;
  /** For the values that are written out. */
  scale: GivenScale;
  /** The gap at the foot of the picture. */
  floor: number;
  /** What to call the solution `from`. */
  fromName: string;
  /** The id of the peak that leads to the best of the last moment, where there is a later moment. */
  winner?: number | null;
}

export type Point = [x: number, y: number];

const RIDGE = "#1b4965";
const SLOPE_COLORS = [
  [0, "#f3f8fc"],
  [0.45, "#a9cfe8"],
  [1, "#5b9fd0"],
];
const SHADOW_COLORS = [
  [0, "rgba(27,73,101,0)"],
  [1, "rgba(27,73,101,0.42)"],
];
const FLANK_POINTS = 10;
/** The strokes that would fill the picture's height. */
const HATCHES = 44;

const round = (value: number): number => Number(value.toPrecision(4));

/** Polylines as one Plotly series. */
function outline(shapes: Point[][]): { type: string; mode: string; x: Series; y: Series; hoverinfo: string } {
  const [x, y] = [0, 1].map((axis) => shapes.flatMap((shape) => [...shape.map((point) => round(point[axis])), null]));
  return { type: "scatter", mode: "lines", x, y, hoverinfo: "skip" };
}

/** From a peak down to a valley: steep near the top, and levelling out. */
function flank([x0, y0]: Point, [x1, y1]: Point): Point[] {
  return Array.from({ length: FLANK_POINTS + 1 }, (_, k) => {
    const along = k / FLANK_POINTS;
    const down = 0.65 * Math.sin((Math.PI * along) / 2) + 0.35 * along * along * (3 - 2 * along);
    return [x0 + along * (x1 - x0), y0 + down * (y1 - y0)];
  });
}

/** The lowest points between the peaks, and one at each edge. The higher neighbour gets the longer flank. */
export function valleyPoints({ skyline: { peaks, valleys }, gapOf, floor }: LandscapeView): Point[] {
  const between = valleys.map(({ saddle }, k): Point => {
    const y = gapOf(Number(saddle));
    const [left, right] = [peaks[k], peaks[k + 1]].map(
      ({ peak }) => Math.sqrt(Math.min(y, floor) - Math.min(floor, gapOf(peak.value))) || 1e-9,
    );
    return [peaks[k].x + ((peaks[k + 1].x - peaks[k].x) * left) / (left + right), y];
  });
  const foot = (k: number): number => Math.max(floor, gapOf(peaks[k].peak.value));
  return [[0, foot(0)], ...between, [1, foot(peaks.length - 1)]];
}

/** Where a flank, listed from its top down, passes a gap. */
function crossing(slope: Point[], gap: number): Point {
  const next = Math.max(
    1,
    slope.findIndex(([, y]) => y >= gap),
  );
  const [[x0, y0], [x1, y1]] = [slope[next - 1], slope[next]];
  return [x0 + ((x1 - x0) * (gap - y0)) / (y1 - y0 || 1), gap];
}

export interface Outlines {
  /** From left to right. */
  ridge: Point[];
  /** The stretches of the ridge that are known. */
  rock: Point[][];
  /** The others: each unfinished valley, from the height of its lower side down and up again. */
  hollows: Point[][];
  /** Level strokes across those. */
  hatching: Point[][];
  /** The shaded side of each peak, unless that is unfinished. */
  shadows: Point[][];
}

export function outlinesOf(view: LandscapeView): Outlines {
  const { skyline, gapOf, floor } = view;
  const valleys = valleyPoints(view);
  const tops = skyline.peaks.map(({ peak, x }): Point => [x, gapOf(peak.value)]);
  const inView = (shape: Point[]): Point[] => shape.map(([x, y]) => [x, Math.min(y, floor)]);
  const ridge = inView(
    tops.flatMap((top, k) => [...flank(top, valleys[k]).reverse(), ...flank(top, valleys[k + 1]).slice(1)]),
  );
  const isOpen = (k: number): boolean => k < skyline.valleys.length && isUnfinished(view.tree, skyline.valleys[k]);
  const [hollows, hatching]: Point[][][] = [[], []];
  for (const k of [...skyline.valleys.keys()].filter(isOpen)) {
    const sides = [tops[k], tops[k + 1]].map((top) => flank(top, valleys[k + 1]));
    const [brim, bottom] = [Math.max(tops[k][1], tops[k + 1][1]), Math.min(floor, valleys[k + 1][1])];
    if (brim >= bottom) continue;
    const [left, right] = sides.map((side) => [crossing(side, brim), ...side.filter(([, y]) => y > brim)]);
    hollows.push(inView([...left, ...right.reverse()]));
    for (let gap = brim; gap < bottom; gap += floor / HATCHES) hatching.push(sides.map((side) => crossing(side, gap)));
  }
  const rims = [
    ridge[0],
    ...hollows.flatMap((hollow) => [hollow[0], hollow[hollow.length - 1]]),
    ridge[ridge.length - 1],
  ];
  const rock = Array.from({ length: hollows.length + 1 }, (_, k) => {
    const [from, to] = rims.slice(2 * k);
    return [from, ...ridge.filter(([x]) => x > from[0] && x < to[0]), to];
  });
  // The light comes from the left. Each shadow's edge runs down from the peak like a spur.
  const shadows = tops.map((top, k) => {
    const [x, y] = valleys[k + 1];
    const [width, drop] = [x - top[0], y - top[1]];
    const spur: Point[] = [
      [x - 0.1 * width, y + 0.5 * drop],
      [top[0] + 0.2 * width, top[1] + 0.95 * drop],
      [top[0] - 0.03 * width, top[1] + 0.55 * drop],
      [top[0] + 0.08 * width, top[1] + 0.3 * drop],
    ];
    return inView([...flank(top, [x, y]), ...spur]);
  });
  return { ridge, rock, hollows, hatching, shadows: shadows.filter((_, k) => !isOpen(k)) };
}

function rangeMarks(view: LandscapeView): Mark[] {
  const { ridge, rock, hollows, hatching, shadows } = outlinesOf(view);
  const filled = (shapes: Point[][], colorscale: unknown[]): Mark => ({
    ...outline(shapes),
    fill: "toself",
    fillgradient: { type: "vertical", colorscale },
    line: { width: 0 },
  });
  return [
    filled([ridge], SLOPE_COLORS),
    filled(shadows, SHADOW_COLORS),
    { ...outline(rock), line: { color: RIDGE, width: 1.3 } },
    {
      ...outline(hollows),
      fill: "toself",
      fillcolor: translucent(ORANGE, 0.1),
      line: { color: ORANGE, width: 1, dash: "2px,2px" },
    },
    { ...outline(hatching), line: { color: translucent(ORANGE, 0.55), width: 0.8 } },
  ];
}

/** Each peak is a line down to its saddle, and from there across to its parent. */
function treeMarks(view: LandscapeView): Mark[] {
  const { gapOf, floor } = view;
  const { peaks } = view.skyline;
  const places = new Map(peaks.map(({ peak, x }) => [peak.id, x]));
  const branches = peaks.map(({ peak: { value, saddle, parent }, x }): Point[] => {
    const y = saddle === null ? floor : gapOf(saddle);
    return [
      [x, gapOf(value)],
      [x, y],
      [places.get(parent ?? -1) ?? x, y],
    ];
  });
  const isOpen = peaks.map(({ peak }) => isUnfinished(view.tree, peak));
  return [
    { ...outline(branches.filter((_, k) => !isOpen[k])), line: { color: RIDGE, width: 1.5 } },
    { ...outline(branches.filter((_, k) => isOpen[k])), line: { color: ORANGE, width: 1.5, dash: "2px,2px" } },
  ];
}

/** Arrows up from sampled saddles, since the true ones may be higher. */
function boundMarks(view: LandscapeView, isTree: boolean): Mark[] {
  const { tree, skyline, gapOf, floor } = view;
  const valleys = valleyPoints(view);
  const places = new Map(skyline.peaks.map(({ peak, x }) => [peak.id, x]));
  const saddles = skyline.valleys
    .map((peak, k) => ({
      peak,
      x: isTree ? Number(places.get(peak.id)) : valleys[k + 1][0],
      y: gapOf(Number(peak.saddle)),
    }))
    .filter(({ y }) => tree.method === "sampled" && y <= floor);
  return [true, false].map((settled) => {
    const own = saddles.filter(({ peak }) => (settled ? peak.settled : isUnfinished(tree, peak)));
    const look = {
      name: settled ? "saddle: a settled bound" : "unfinished: may be far higher",
      color: settled ? GREY : ORANGE,
    };
    const marker = { symbol: "triangle-up", size: 7, line: { color: "#fff", width: 0.7 } };
    return {
      ...points(
        own.map(({ x }) => round(x)),
        own.map(({ y }) => y),
        look,
        marker,
      ),
      text: own.map(({ peak }) => saddleText(view, peak).join("<br>")),
      hoverinfo: "text",
      legendrank: 2000,
    };
  });
}

function peakMarks(view: LandscapeView): Mark[] {
  const { tree, skyline, gapOf, fromName, winner } = view;
  const tied = new Set(bestPeaks(tree));
  const at = (id?: number | null): Skyline["peaks"] => skyline.peaks.filter(({ peak }) => peak.id === id);
  const dots = (peaks: Skyline["peaks"], name: string | undefined, marker: object): Mark => ({
    ...points(
      peaks.map(({ x }) => round(x)),
      peaks.map(({ peak }) => gapOf(peak.value)),
      {},
      { ...marker },
    ),
    ...named({ name }),
    hoverinfo: "skip",
    cliponaxis: false,
  });
  const rim = { color: "#fff", width: 1 };
  const best = tree.method === "exact" ? "best" : "best found";
  return [
    {
      ...dots(skyline.peaks, undefined, { color: BLUE, size: 4 }),
      cliponaxis: true,
      customdata: skyline.peaks.map(({ peak }) => peak.id),
      text: skyline.peaks.map(({ peak }) => peakText(view, peak).join("<br>")),
      hoverinfo: "text",
    },
    dots(
      skyline.peaks.filter(({ peak }) => tied.has(peak)),
      best,
      { symbol: "star", size: 19, color: VERMILION, line: rim },
    ),
    dots(
      at(winner).filter(({ peak }) => !tied.has(peak)),
      "becomes the best",
      {
        symbol: "star-open",
        size: 19,
        color: VERMILION,
        line: { width: 1.3 },
      },
    ),
    {
      ...dots(at(tree.from?.peak), fromName, { size: 9, color: INK, line: rim }),
      // A solution that is no local optimum stands below its peak.
      y: seriesOf(tree.from ? [gapOf(tree.from.value)] : []),
    },
  ];
}

/** Always the same marks in the same order, so that frames can replace them. */
export function landscapeMarks(view: LandscapeView, isTree: boolean): Mark[] {
  return [...(isTree ? treeMarks(view) : rangeMarks(view)), ...boundMarks(view, isTree), ...peakMarks(view)];
}
