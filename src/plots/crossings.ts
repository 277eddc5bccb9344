import { checkInteger } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { wordingOf } from "../core/problem.js";
import { checkResult } from "../core/results.js";
import { offsetOf } from "../core/run.js";
import { largestJumps } from "../instrument/pace/jumps.js";
import { gapOrigin } from "../instrument/pace/measures.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import type { Panel } from "./compose.js";
import { compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { GivenScale } from "./given-scale.js";
import type { Mark } from "./marks.js";
import { line, points } from "./marks.js";
import { BLUES } from "./matrix.js";
import { extent, spaced } from "./series.js";
import { brief, plain, sampleNote, shorten } from "./text.js";
import { channelsOf, GREY, INK, PURPLE, VERMILION } from "./theme.js";
import { ITERATION, nameOf } from "./trace.js";

export interface CrossingsOptions extends FigureOptions {
  /** How many of the largest jumps to mark, from 0 to 9. Only `confirmed` ones are marked. Default: 4. */
  jumps?: number;
}

/** From the first leader to the last. */
const AGES = ["#56b4e9", "#0072b2", "#009e73", "#e69f00", "#d55e00"];
const COLOR_BAR = {
  x: 1,
  xpad: 6,
  yanchor: "bottom",
  ypad: 0,
  thickness: 8,
  outlinecolor: GREY,
  outlinewidth: 0.5,
  tickfont: { size: 11 },
  nticks: 6,
};
const MOST_LEADERS = 20;
const LETTERS = "ABCDEFGHI";

function blend(colors: string[], share: number): string {
  const at = Math.min(colors.length - 2, Math.floor(share * (colors.length - 1)));
  const part = share * (colors.length - 1) - at;
  const [from, to] = [colors[at], colors[at + 1]].map(channelsOf);
  return `rgb(${from.map((channel, k) => Math.round(channel + part * (to[k] - channel))).join()})`;
}

/** Lettered discs, to match the key. */
function discs(x: number[], y: number[], jumps: PaceRow[]): Mark {
  return {
    ...points(x, y, {}, { size: 15, color: "#fff", line: { color: INK, width: 1 } }),
    mode: "markers+text",
    text: jumps.map((_, k) => LETTERS[k]),
    textfont: { size: 10, color: INK },
    hovertext: jumps.map(({ cause, iteration }) => `iteration ${iteration}: ${plain(cause)}`),
    hoverinfo: "text",
    cliponaxis: false,
  };
}

function levelsPanel({ crossings, method, run }: Pace, rows: PaceRow[], jumps: PaceRow[]): Panel {
  const { iterations, leaders } = crossings;
  const last = rows[rows.length - 1];
  // One scale for the whole morph, since an easy instance's best may be 0.
  const best = new GivenScale(offsetOf(run)).value(last.optimum);
  const scale = best === 0 ? 1 : 100 / Math.abs(best);
  const deepest = extent(rows.map(({ gap }) => gap))[1];
  // Deep enough for SMorph's path, and for most leaders to show where they come from.
  const approaches = leaders
    .slice(1)
    .map(({ iteration, gaps }) => gaps[Math.max(0, iterations.indexOf(iteration) - 3)])
    .sort((a, b) => a - b);
  const depth = scale * Math.max(1.5 * deepest, 2 * (approaches[approaches.length >> 1] ?? 0)) || 1;
  const curves = spaced([...leaders.entries()], MOST_LEADERS).map(([id, { iteration, gaps }]) => {
    const isFinal = iteration === leaders[leaders.length - 1].iteration;
    const look = isFinal
      ? { name: "final leader", color: VERMILION, width: 2.6 }
      : { color: blend(AGES, (0.9 * iteration) / (last.iteration || 1)), width: 1.3 };
    return {
      ...line(
        iterations,
        gaps.map((gap) => scale * gap),
        look,
      ),
      mode: iterations.length > 1 ? "lines" : "markers",
      opacity: isFinal ? 1 : 0.6,
      hovertemplate: `crossings.leaders[${id}]: (%{x}, %{y})<extra></extra>`,
    };
  });
  const path = {
    ...line(
      rows.map(({ iteration }) => iteration),
      rows.map(({ gap }) => scale * gap),
      { name: "SMorph", color: INK, width: 2.2 },
    ),
    mode: "lines",
  };
  const origin = [gapOrigin(rows) ?? []].flat();
  const arising = points(
    origin.map(({ iteration }) => iteration),
    origin.map(({ gap }) => scale * gap),
    { name: "half of the final gap" },
    { symbol: "x", size: 12, color: PURPLE, line: { color: "#fff", width: 1 } },
  );
  const rules = jumps.map(({ crossedAt }) => ({
    ...line([crossedAt, crossedAt], [-0.06 * depth, depth], { color: GREY, width: 0.8, dash: "dot" }),
    mode: "lines",
    hoverinfo: "skip",
  }));
  return {
    heading: "Leaders, and SMorph's path",
    x: { ...ITERATION, range: [0, 1.01 * last.iteration || 1], showgrid: false },
    y: {
      title: `Gap to the ${method === "search" ? "best found" : "optimum"}${best === 0 ? "" : " (% of the target's)"}`,
      range: [depth, -0.11 * depth],
      tickmode: "auto",
    },
    marks: [
      ...rules,
      ...curves,
      path,
      arising,
      discs(
        jumps.map(({ crossedAt }) => Number(crossedAt)),
        jumps.map(() => -0.06 * depth),
        jumps,
      ),
    ],
  };
}

function distancesPanel({ crossings: { iterations, distances }, method }: Pace, jumps: PaceRow[]): Panel {
  const end = iterations[iterations.length - 1] || 1;
  // A moment's cell reaches half-way to its neighbours.
  const edges = [0, ...iterations.slice(1).map((iteration, k) => (iteration + iterations[k]) / 2), end];
  const axis = { ...ITERATION, range: [0, end], showgrid: false, mirror: true };
  const at = jumps.map(({ crossedAt }) => Number(crossedAt));
  const hovertemplate = "iterations %{x:.0f} and %{y:.0f}: distance %{z}<extra></extra>";
  return {
    heading: `Distance between ${method === "search" ? "leaders" : "optima"}`,
    x: axis,
    y: axis,
    marks: [
      { type: "heatmap", x: edges, y: edges, z: distances, coloraxis: "coloraxis", hovertemplate },
      discs(at, at, jumps),
    ],
  };
}

/**
 * Why a morph succeeds or fails: the gap of each solution that leads at some moment, with SMorph's path and the weights
 * that cause the largest jumps; and the distances between the optima of any two moments.
 * @example crossingsFigure(await pace(instance))
 */
export function crossingsFigure(study: Pace, options: CrossingsOptions = {}): Figure {
  checkOptions("crossingsFigure", options, [...FIGURE_OPTIONS, "jumps"]);
  checkResult("crossingsFigure", "pace", study);
  const rows = study.steps.objects() as PaceRow[];
  const jumps = largestJumps(rows, checkInteger("jumps", options.jumps ?? 4, 0, 9)).sort(
    (a, b) => a.iteration - b.iteration,
  );
  const { noun, distanceUnit } = wordingOf(study.run.target);
  const key = jumps.map(({ cause, weight, moved }, k) => {
    const change = `the weight ${shorten(String(cause), 160)} ${Number(weight) < 0 ? "falls" : "rises"} by ${brief(Math.abs(Number(weight)))}`;
    const distance = Number(moved).toLocaleString("en");
    const jump = distanceUnit
      ? `changes in ${distance} ${distanceUnit}${moved === 1 ? "" : "s"}`
      : `moves a distance of ${distance}`;
    return `${LETTERS[k]}: ${change}, and the best ${noun} ${jump}.`;
  });
  const doubted = options.jumps !== 0 && rows.some(({ moved }) => moved) && study.method === "search";
  if (doubted)
    key.push(
      `${jumps.length > 0 ? "A jump is marked only if" : "No jump is marked, since none is certain: it counts only if"} two independent searches both find it.`,
    );
  const farthest = extent(study.crossings.distances.flat())[1];
  return compose(
    [levelsPanel(study, rows, jumps), distancesPanel(study, jumps)],
    {
      title: nameOf(study.run),
      description: `The leading solutions along the morph of ${nameOf(study.run)}, and the distances between them`,
      height: 310,
      split: 0.6,
      footnotes: [...key, ...sampleNote(MOST_LEADERS, study.crossings.leaders.length, "leaders")],
      extras: (_, domains) => ({
        coloraxis: {
          cmin: 0,
          cmax: farthest || 1,
          colorscale: BLUES.map((color, k) => [k / (BLUES.length - 1), color]),
          colorbar: { ...COLOR_BAR, y: domains[1][0], len: domains[1][1] - domains[1][0] },
        },
      }),
    },
    options,
  );
}
