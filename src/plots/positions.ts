import { SmorphError } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { landscapeOf } from "../core/problem.js";
import { traceIn } from "../core/results.js";
import type { Trace, TraceLike } from "../core/run.js";
import { compose, type Panel } from "./compose.js";
import { type Attributes, FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { line } from "./marks.js";
import { extent, spaced } from "./series.js";
import { plain, sampleNote } from "./text.js";
import { BLUE, GREY, styleOf, translucent } from "./theme.js";
import { ITERATION, nameOf } from "./trace.js";

const MOST_SNAPSHOTS = 80;
const MOST_ITEMS = 150;
const HIGHLIGHTED = 5;

export function snapshotsOf(run: Trace, most: number): Snapshot[] {
  if (run.snapshots.length === 0) throw new SmorphError("the run has no snapshots to plot; give trace some");
  return spaced(run.snapshots, most);
}

/** A line an item. The items that range furthest are named; of a great many, an even sample stands for the rest. */
function orderPanel({ target, solution }: Trace, snapshots: Snapshot[]): Panel {
  const iterations = snapshots.map(({ iteration }) => iteration);
  const paths: number[][] = solution.map(() => []);
  for (const snapshot of snapshots) for (const [place, item] of snapshot.solution.entries()) paths[item].push(place);
  const spans = paths.map((path) => extent(path)).map(([low, high]) => high - low);
  const movers = solution.filter((item) => spans[item] > 0).sort((a, b) => spans[b] - spans[a]);
  const highlighted = movers.slice(0, HIGHLIGHTED);
  const label = (item: number): string => target.labels?.[item] ?? `item ${item}`;
  const hover = (item: number): Attributes => ({
    hovertemplate: `${target.labels ? `${plain(label(item))}, ` : ""}item ${item}: position %{y} at iteration %{x}<extra></extra>`,
  });
  const others = solution.filter((item) => !highlighted.includes(item));
  const faint = spaced(others, MOST_ITEMS).map((item) => ({
    ...line(iterations, paths[item], { color: GREY }),
    line: { color: translucent(GREY, 0.5), width: 1 },
    ...hover(item),
  }));
  const bold = highlighted.map((item, k) => ({
    ...line(iterations, paths[item], { name: label(item), ...styleOf(k) }),
    ...hover(item),
  }));
  return { x: ITERATION, y: { title: "Position (0 is first)", autorange: "reversed" }, marks: [...faint, ...bold] };
}

/** A row a variable, dark where it differs from its last value. */
function valuePanel(snapshots: Snapshot[]): Panel {
  const { solution } = snapshots[snapshots.length - 1];
  const mark = {
    type: "heatmap",
    x: snapshots.map(({ iteration }) => iteration),
    z: solution.map((last, variable) => snapshots.map((snapshot) => Number(snapshot.solution[variable] !== last))),
    ...{ zmin: 0, zmax: 1, showscale: false, hoverinfo: "x+y" },
    colorscale: ["#fff", BLUE].map((color, at) => [at, color]),
  };
  const y = { title: "Variable", autorange: "reversed", showgrid: false, ...(solution.length < 6 && { dtick: 1 }) };
  return { heading: "Dark: not yet at its final value", x: { ...ITERATION, showgrid: false }, y, marks: [mark] };
}

/** Where each item stands at each snapshot; for bit strings, when each variable settles. */
export function positionsFigure(subject: TraceLike, options: FigureOptions = {}): Figure {
  checkOptions("positionsFigure", options, FIGURE_OPTIONS);
  const run = traceIn("positionsFigure", subject);
  const title = nameOf(run);
  const snapshots = snapshotsOf(run, MOST_SNAPSHOTS);
  const panel = landscapeOf(run.target).space.ordered ? orderPanel(run, snapshots) : valuePanel(snapshots);
  const footnotes = panel.marks[0].type === "heatmap" ? [] : sampleNote(panel.marks.length, run.n, "items");
  const description = `The solution at each snapshot of ${nameOf(run)}`;
  return compose([panel], { title, description, height: 380, footnotes }, options);
}
