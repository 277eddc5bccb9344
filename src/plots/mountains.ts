// The marks that draw one skyline: as a mountain range, or as the classic tree.
import type { BarrierTree, Peak } from "../landscape/barriers/tree.js";
import { type Mark, named, points } from "./marks.js";
import { type Series, seriesOf } from "./series.js";
import type { Skyline } from "./skyline.js";
import { brief } from "./text.js";
import { BLUE, GREY, INK, ORANGE, VERMILION } from "./theme.js";

export interface LandscapeView {
  tree: BarrierTree;
  skyline: Skyline;
  /** A value's distance below the top of the picture. */
  gapOf(value: number): number;
  /** What to add to a value, to show it on the scale of the instance as it was given. */
  offset: number;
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
/** A saddle has settled if the second half of the effort lowered its barrier by less than this share. */
const SETTLED = 0.05;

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

/** The ridge from left to right, and the shaded side of each peak. */
export function outlinesOf(view: LandscapeView): { ridge: Point[]; shadows: Point[][] } {
  const { skyline, gapOf, floor } = view;
  const valleys = valleyPoints(view);
  const tops = skyline.peaks.map(({ peak, x }): Point => [x, gapOf(peak.value)]);
  const inView = (shape: Point[]): Point[] => shape.map(([x, y]) => [x, Math.min(y, floor)]);
  const ridge = inView(
    tops.flatMap((top, k) => [...flank(top, valleys[k]).reverse(), ...flank(top, valleys[k + 1]).slice(1)]),
  );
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
  return { ridge, shadows };
}

function rangeMarks(view: LandscapeView): Mark[] {
  const { ridge, shadows } = outlinesOf(view);
  const filled = (shapes: Point[][], colorscale: unknown[]): Mark => ({
    ...outline(shapes),
    fill: "toself",
    fillgradient: { type: "vertical", colorscale },
    line: { width: 0 },
  });
  return [
    filled([ridge], SLOPE_COLORS),
    filled(shadows, SHADOW_COLORS),
    { ...outline([ridge]), line: { color: RIDGE, width: 1.3 } },
  ];
}

/** Each peak is a line down to its saddle, and from there across to its parent. */
function treeMarks({ skyline: { peaks }, gapOf, floor }: LandscapeView): Mark[] {
  const places = new Map(peaks.map(({ peak, x }) => [peak.id, x]));
  const branches = peaks.map(({ peak: { value, saddle, parent }, x }): Point[] => {
    const y = saddle === null ? floor : gapOf(saddle);
    return [
      [x, gapOf(value)],
      [x, y],
      [places.get(parent ?? -1) ?? x, y],
    ];
  });
  return [{ ...outline(branches), line: { color: RIDGE, width: 1.5 } }];
}

export function hasSettled({ saddle, earlierSaddle = saddle ?? 0, barrier }: Peak): boolean {
  return Math.abs(earlierSaddle - Number(saddle)) <= SETTLED * Number(barrier);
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
    const own = saddles.filter(({ peak }) => hasSettled(peak) === settled);
    const look = { name: settled ? "saddle: a settled bound" : "a bound still rising", color: settled ? GREY : ORANGE };
    const marker = { symbol: "triangle-up", size: 7, line: { color: "#fff", width: 0.7 } };
    return {
      ...points(
        own.map(({ x }) => round(x)),
        own.map(({ y }) => y),
        look,
        marker,
      ),
      text: own.map(
        ({ peak }) =>
          `Saddle of peak ${peak.id}: ${exactly(peak.saddle)}<br>After half the effort: ${exactly(peak.earlierSaddle)}`,
      ),
      hoverinfo: "text",
      legendrank: 2000,
    };
  });
}

const exactly = (value?: number | null): string => Number(value).toLocaleString("en", { maximumSignificantDigits: 8 });

function describe({ id, value, barrier, basin }: Peak, offset: number): string {
  const lines = [
    `Peak ${id}`,
    `Value: ${exactly(value + offset)}`,
    barrier === null ? "The best" : `Barrier: ${brief(barrier)}`,
  ];
  return [...lines, ...(basin === null ? [] : [`Basin: ${exactly(basin)} solutions`])].join("<br>");
}

function peakMarks({ tree, skyline, gapOf, fromName, winner, offset }: LandscapeView): Mark[] {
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
      text: skyline.peaks.map(({ peak }) => describe(peak, offset)),
      hoverinfo: "text",
    },
    dots(at(tree.peaks[0].id), best, { symbol: "star", size: 19, color: VERMILION, line: rim }),
    dots(winner === tree.peaks[0].id ? [] : at(winner), "becomes the best", {
      symbol: "star-open",
      size: 19,
      color: VERMILION,
      line: { width: 1.3 },
    }),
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
