// Demšar's diagram (2006), with bars from signed-rank tests as Benavoli, Corani and Mangili (2016) advise: a test of
// mean ranks makes the verdict on two algorithms depend on which others ran.

import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { Ranking } from "../experiment/ranking.js";
import { compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { line, type Mark, points } from "./marks.js";
import { brief, plain, shortNames } from "./text.js";
import { BLUE, GREY, INK } from "./theme.js";

/** In pixels. */
const ROW = 22;
const AXIS_ROOM = 48;
/** In rows. */
const BAR_GAP = 0.45;

/** The longest stretches of the order in which no two algorithms differ, as their first and last places. */
function cliquesOf(names: string[], { pairs }: Ranking): [number, number][] {
  const differing = (pairs.objects() as { algorithm: string; against: string; outcome: string }[])
    .filter(({ outcome }) => outcome !== "tie")
    .map(({ algorithm, against }) => [names.indexOf(algorithm), names.indexOf(against)]);
  const ends = names.map((_, first) =>
    differing.reduce((end, [a, b]) => (a >= first ? Math.min(end, b - 1) : end), names.length - 1),
  );
  return [...ends.entries()].filter(([first, last]) => last > first && last !== ends[first - 1]);
}

function stroke(x: number[], y: number[], color: string, width: number): Mark {
  return { ...line(x, y, { color, width }), mode: "lines", hoverinfo: "skip" };
}

/**
 * The critical-difference diagram: each algorithm's mean rank, and bars that join those that the tests do not tell apart.
 * @example criticalDifferenceFigure(rankAlgorithms(runs))
 */
export function criticalDifferenceFigure(ranking: Ranking, options: FigureOptions = {}): Figure {
  checkOptions("criticalDifferenceFigure", options, FIGURE_OPTIONS);
  checkResult("criticalDifferenceFigure", "rankAlgorithms", ranking);
  const { criticalDifference, alpha, instances } = ranking;
  const names = ranking.ranks.array("algorithm") as string[];
  const ranks = ranking.ranks.array("rank") as number[];
  const cliques = cliquesOf(names, ranking);
  const rows = names.map((_, place) => BAR_GAP * cliques.length + 0.9 + place);
  const ruler = rows[rows.length - 1] + 1;
  const [left, right] = [1 - 0.04 * names.length, 1.04 * names.length];
  const overhang = 0.01 * names.length;
  const marks = [
    ...ranks.map((rank, place) => stroke([rank, rank, left], [0, rows[place], rows[place]], BLUE, 1.2)),
    { ...points(ranks, rows), hoverinfo: "x" },
    ...cliques.map(([first, last], k) =>
      stroke([ranks[first] - overhang, ranks[last] + overhang], Array(2).fill(BAR_GAP * (k + 1)), INK, 4),
    ),
    stroke([1, 1 + criticalDifference], [ruler, ruler], GREY, 4),
  ];
  const labels = shortNames(names.map(String), 28).map((name, place) => `${plain(name)} (${ranks[place].toFixed(2)})`);
  const over = `${instances.length} ${instances.length === 1 ? "instance" : "instances"}`;
  const x = {
    title: `Mean rank over ${over} (1 is best)`,
    side: "top",
    range: [left, right],
    dtick: Math.ceil(names.length / 12),
    showgrid: false,
  };
  const y = {
    title: "",
    tickvals: [...rows, ruler],
    ticktext: [...labels, `CD = ${brief(criticalDifference)}`],
    range: [ruler + 0.5, 0],
    showgrid: false,
    showline: false,
    ticks: "",
    ticklabelstandoff: 4,
  };
  return compose(
    [{ x, y, marks }],
    {
      height: Math.round(ROW * (ruler + 0.5)),
      headroom: AXIS_ROOM,
      footnotes: [
        `Black bars join algorithms that signed-rank tests with Holm's correction do not tell apart at ${alpha}. ` +
          "CD is Nemenyi's critical difference.",
      ],
      description: `Critical-difference diagram of ${names.length} algorithms over ${over}`,
    },
    options,
  );
}
