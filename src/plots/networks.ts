import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { OptimaNetwork } from "../landscape/networks/network.js";
import type { TrajectoryNetwork } from "../landscape/networks/trajectory-network.js";
import { type Axis, compose } from "./compose.js";
import { type Attributes, FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { type Edge, forestOf } from "./forest.js";
import { type Look, type Mark, named, points } from "./marks.js";
import { extent, seriesOf, spaced } from "./series.js";
import { brief, sampleNote } from "./text.js";
import { BLUE, GREY, INK, ORANGE, styleOf, translucent } from "./theme.js";

interface Node {
  id: number;
  value: number;
}

const MOST_NODES = 4000;
const MOST_MARKERS = 300;
const MOST_CROSS_EDGES = 400;
const HEIGHT = 360;

/** The gap to the best value, 0 at the top and logarithmic below, since good solutions crowd together. */
function gapScale(values: number[]): { place(value: number): number; axis: Axis } {
  const [best] = values;
  const gaps = seriesOf(values).map((value, _, all) => Math.abs(Number(value) - Number(all[0])));
  const [least, greatest] = extent(gaps.map((gap) => gap || null));
  const unit = Number.isFinite(least) ? 10 ** Math.floor(Math.log10(Math.max(least, greatest / 1e5))) : 1;
  const stretch = (gap: number): number => Number(Math.log1p(gap / unit).toFixed(3));
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(unit, greatest) / unit)) + 1);
  const multiples = Array.from({ length: decades }, (_, k) =>
    decades > 4 ? [10 ** k] : [10 ** k, 3 * 10 ** k],
  ).flat();
  const ticks = [0, ...multiples.map((multiple) => multiple * unit)];
  const title = `Gap to the best value, ${Number(best.toPrecision(10))}`;
  return {
    place: (value) => stretch(Math.abs(value - best)),
    axis: { title, tickvals: ticks.map(stretch), ticktext: ticks.map(brief), autorange: "reversed" },
  };
}

interface Drawing<N, E> {
  links(keep: (edge: E) => boolean, look: Look): Mark;
  dots(keep: (node: N) => boolean, look: Look, marker: (node: N) => Attributes): Mark;
  figure(marks: Mark[], across: string, description: string, options: FigureOptions): Figure;
}

/**
 * A network as trees that hang from its best ends. `all` is sorted best first; of a huge one, the best part is drawn.
 * `list` is where the result holds the nodes by id.
 */
function drawing<N extends Node, E extends Edge>(
  list: string,
  all: N[],
  allEdges: E[],
  isEnd: (node: N) => boolean,
): Drawing<N, E> {
  const nodes = all.slice(0, MOST_NODES);
  const scale = gapScale(nodes.map(({ value }) => value));
  const heights = new Map(nodes.map(({ id, value }) => [id, scale.place(value)]));
  const edges = allEdges.filter(({ from, to }) => from !== to && heights.has(from) && heights.has(to));
  const roots = [...nodes.filter(isEnd), ...nodes.filter((node) => !isEnd(node))].map(({ id }) => id);
  const { places, branches } = forestOf(roots, edges);
  const crossing = edges.filter((edge) => !branches.has(edge)).sort((a, b) => b.weight - a.weight);
  const drawn = [...branches, ...crossing.slice(0, MOST_CROSS_EDGES)];
  const dots = { drawn: 0, all: 0 };
  return {
    links(keep, look) {
      const ends = drawn.filter(keep).flatMap(({ from, to }) => [from, to, -1]);
      const [x, y] = [places, heights].map((at) => seriesOf(ends.map((id) => at.get(id))));
      const line = { color: translucent(look.color ?? GREY, 0.5), width: 1 };
      return { type: "scatter", mode: "lines", x, y, line, legendgroup: named(look).legendgroup, hoverinfo: "skip" };
    },
    dots(keep, look, marker) {
      const own = nodes.filter(keep);
      const kept = spaced(own, MOST_MARKERS);
      dots.drawn += kept.length;
      dots.all += own.length;
      const [x, y] = [places, heights].map((at) => kept.map(({ id }) => at.get(id)));
      const [size, symbol] = ["size", "symbol"].map((key) => kept.map((node) => marker(node)[key]));
      return {
        ...points(x, y, look, { size, symbol, opacity: 0.9, line: { color: "#fff", width: 0.5 } }),
        customdata: seriesOf(kept.map(({ value }) => value)),
        hovertemplate: `${list}[%{text}]: %{customdata}<extra></extra>`,
        text: kept.map(({ id }) => String(id)),
      };
    },
    figure(marks, across, description, options) {
      const heading = nodes.length < all.length ? `The best ${nodes.length} of ${all.length} nodes` : undefined;
      const x = { title: across, showticklabels: false, showgrid: false, ticks: "" };
      const footnotes = sampleNote(dots.drawn, dots.all, "markers");
      return compose([{ heading, x, y: scale.axis, marks }], { description, height: HEIGHT, footnotes }, options);
    },
  };
}

/**
 * A local optima network as funnels: plateaus of optima, better ones higher, joined by the kicks that improve. Area
 * shows visits or basin size, and a diamond is a funnel's end.
 */
export function optimaNetworkFigure(result: OptimaNetwork, options: FigureOptions = {}): Figure {
  checkOptions("optimaNetworkFigure", options, FIGURE_OPTIONS);
  checkResult("optimaNetworkFigure", "optimaNetwork", result);
  const { monotonic } = result;
  const { nodes, edges } = monotonic;
  const { links, dots, figure } = drawing("monotonic.nodes", nodes, edges, ({ sink }) => sink);
  const heaviest = Math.max(
    3 * extent(nodes.map(({ weight }) => weight))[0],
    extent(nodes.map(({ weight }) => weight))[1],
  );
  const marker = ({ weight, sink }: (typeof nodes)[number]): Attributes => ({
    size: Math.max(sink ? 8 : 4, Math.round((nodes.length > 60 ? 14 : 26) * Math.sqrt(weight / heaviest))),
    symbol: sink ? "diamond" : "circle",
  });
  const best = new Set(nodes.filter((node) => node.best).map(({ id }) => id));
  const marks = [
    links(() => true, { color: GREY }),
    dots(({ funnel }) => best.has(funnel), { name: "leads to the best", color: BLUE }, marker),
    dots(({ funnel }) => !best.has(funnel), { name: "leads elsewhere", color: ORANGE }, marker),
  ];
  return figure(marks, "Local optima by funnel (♦ a funnel's end)", "The local optima network", options);
}

/** A search trajectory network: the solutions that runs passed through, better ones higher, merged where they meet. */
export function trajectoryNetworkFigure(network: TrajectoryNetwork, options: FigureOptions = {}): Figure {
  checkOptions("trajectoryNetworkFigure", options, FIGURE_OPTIONS);
  checkResult("trajectoryNetworkFigure", "trajectoryNetwork", network);
  const sign = network.sense === "max" ? 1 : -1;
  const nodes = [...network.nodes].sort((a, b) => sign * (b.value - a.value));
  const { links, dots, figure } = drawing("nodes", nodes, network.edges, ({ end }) => end);
  const marker = ({ start, end, runs }: (typeof nodes)[number]): Attributes => ({
    size: Math.min(20, Math.round((start || end ? 8 : 4) + 3 * Math.sqrt(runs - 1))),
    symbol: end ? "diamond" : start ? "square" : "circle",
  });
  const looks = network.groups.map((name, k) => ({ name, ...styleOf(k) }));
  const owners = [...looks, { name: "shared", color: INK }];
  const ownerOf = ({ groups }: (typeof nodes)[number]): Look =>
    owners[groups.length > 1 ? looks.length : network.groups.indexOf(groups[0])];
  const marks = [
    ...looks.map((look) => links(({ group }) => group === look.name, look)),
    // Starts and ends are marks of their own, so that thinning the nodes in between spares them.
    ...[false, true].flatMap((outer) =>
      owners.map((look) => dots((node) => ownerOf(node) === look && (node.start || node.end) === outer, look, marker)),
    ),
  ];
  return figure(marks, "Runs, side by side (■ start, ♦ end)", "The search trajectory network", options);
}
