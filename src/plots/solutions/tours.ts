import { positionsOf } from "../../spaces/permutations.js";
import { adjacent } from "../../spaces/tours.js";
import type { Panel } from "../compose.js";
import { type Mark, named, points } from "../marks.js";
import { extent, seriesOf } from "../series.js";
import { plain } from "../text.js";
import { BLUE, GREY, INK, VERMILION } from "../theme.js";
import { bareAxis, type Items, labelMark, labelOf, type NamedSolution } from "./shared.js";

const MOST_NAMED = 30;

/** Two coordinates for each city that fit the distances, by classical scaling and power iteration. */
function scaledMap({ n, weights }: Items): number[][] {
  const cities = Array.from({ length: n }, (_, city) => city);
  // A bare landscape has no distances, so its cities stand on a circle.
  if (weights.length !== n * n)
    return [Math.cos, Math.sin].map((of) => cities.map((city) => of((2 * Math.PI * city) / n)));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, k) => sum + value * b[k], 0);
  const without = (vector: number[], others: number[][]): number[] =>
    others.reduce((rest, other) => {
      const share = dot(rest, other) / (dot(other, other) || 1);
      return rest.map((value, k) => value - share * other[k]);
    }, vector);
  const axes = [cities.map(() => 1)];
  while (axes.length < 3) {
    let axis = without(
      cities.map((city) => Math.sin(city * axes.length + 1)),
      axes,
    );
    let size = 0;
    for (let round = 0; round < 40; round++) {
      const product = cities.map((a) =>
        axis.reduce((sum, value, b) => sum - (value * weights[Math.min(a, b) * n + Math.max(a, b)] ** 2) / 2, 0),
      );
      const next = without(product, axes);
      size = Math.sqrt(dot(next, next));
      axis = next.map((value) => value / (size || 1));
    }
    axes.push(axis.map((value) => value * Math.sqrt(size)));
  }
  return axes.slice(1);
}

export function toursPanel(instance: Items, solutions: NamedSolution[]): Panel {
  const { n, coordinates } = instance;
  const [xs, ys] = coordinates ? [0, 1].map((axis) => coordinates.map((point) => point[axis])) : scaledMap(instance);
  const edgesOf = (tour: number[]): number[][] => tour.map((city, k) => [city, tour[(k + 1) % n]]);
  const isIn = (tour: number[]): ((edge: number[]) => boolean) => {
    const places = positionsOf(tour);
    return ([a, b]) => adjacent(places[a], places[b], n);
  };
  const strokes = (edges: number[][], name: string | undefined, line: object): Mark => {
    const [x, y] = [xs, ys].map((axis) => seriesOf(edges.flatMap(([a, b]) => [axis[a], axis[b], null])));
    return { type: "scatter", mode: "lines", x, y, line, ...named({ name }), hoverinfo: "skip" };
  };
  const [first, second] = solutions;
  const own = solutions.map(({ solution }, k) =>
    edgesOf(solution).filter(
      (
        (has) => (edge: number[]) =>
          !has(edge)
      )(isIn((solutions[1 - k] ?? first).solution)),
    ),
  );
  const lines = second
    ? [
        strokes(edgesOf(first.solution).filter(isIn(second.solution)), "both", { color: GREY, width: 1.4 }),
        strokes(own[0], `only ${first.name}`, { color: VERMILION, width: 2.2, dash: "dot" }),
        strokes(own[1], `only ${second.name}`, { color: BLUE, width: 2.2 }),
      ]
    : [strokes(edgesOf(first.solution), first.name || undefined, { color: BLUE, width: 1.8 })];
  const names = xs.map((x, city) => ({ x, y: ys[city], text: labelOf(instance, city) }));
  const cities = {
    ...points(xs, ys, { color: INK }, { size: n > 200 ? 3 : 5 }),
    text: names.map(({ text }) => plain(text)),
    hoverinfo: "text",
  };
  const [x, y] = [xs, ys].map((axis) => {
    const [low, high] = extent(axis);
    return bareAxis([low - 0.06 * (high - low), high + 0.06 * (high - low)]);
  });
  const difference = second && (own[0].length > 0 ? `${own[0].length} edges differ` : "The same tour");
  const heading = [difference, !coordinates && instance.weights.length > 0 && "Cities placed to fit their distances"]
    .filter(Boolean)
    .join(". ");
  return {
    heading: heading || undefined,
    x,
    y: { ...y, scaleanchor: "x" },
    height: 400,
    marks: [...lines, cities, ...(n <= MOST_NAMED ? [labelMark(names, "top center", 16, 10)] : [])],
  };
}
