import { positionsOf } from "../../spaces/permutations.js";
import { MARGIN, type Panel } from "../compose.js";
import type { Attributes } from "../figure.js";
import type { Mark } from "../marks.js";
import { plain, shortNames } from "../text.js";
import { BLUE, GREY, INK, translucent, VERMILION } from "../theme.js";
import { annotationOf, namesWithin, widthOf } from "./names.js";
import { bareAxis, type Items, type Label, labelMark, labelOf, type NamedSolution } from "./shared.js";

/** In pixels. */
const ROW = 15;
const MOST_ROWS = 40;
const MOST_LISTED = 400;
/** The pixels that the lines between two orders need. */
const LEAST_SLOPE = 64;
const PADDING = 6;
/** The explorer on a phone is this much narrower than the narrow layout is meant to be. */
const SLACK = 0.88;

function listPanel(instance: Items, { name, solution }: NamedSolution): Panel {
  const listed = solution.slice(0, MOST_LISTED);
  const names = listed.map((item) => labelOf(instance, item));
  const columns = Math.min(instance.labels ? 2 : 5, Math.ceil(listed.length / 12));
  const rows = Math.ceil(listed.length / columns);
  const cell = (place: number, shift: number, text: string, color = INK): Label => ({
    x: Math.floor(place / rows) + shift,
    y: place % rows,
    text,
    color,
  });
  const indent = 0.05 * columns;
  const part =
    listed.length < solution.length ? `the first ${listed.length} of ${solution.length} places` : "from first to last";
  const axes = { x: bareAxis([0, columns]), y: bareAxis([rows, -1]) };
  const numbers = listed.map((_, place) => cell(place, indent, `${place + 1}.`, GREY));
  const labels = names.map((text, place) => cell(place, 1.2 * indent, text));
  return {
    heading: `${name || "The order"}: ${part}`,
    ...axes,
    height: ROW * (rows + 1),
    marks: [labelMark(numbers, "middle left", 6), ...(instance.labels ? [] : [labelMark(labels, "middle right", 6)])],
    fitted(pixels) {
      if (!instance.labels) return { ...axes, annotations: [] };
      const short = namesWithin(names, (pixels / columns) * (1 - 1.2 * indent) - 12);
      const annotations = labels.map((label, k) => annotationOf({ ...label, text: short[k] }, "left", names[k]));
      return { ...axes, annotations };
    },
  };
}

/** The fewest items whose moving turns one order into the other: all but a longest rising run of their new places. */
export function movedItems(from: number[], to: number[]): Set<number> {
  const places = positionsOf(to);
  const ends: number[] = [];
  const before = new Map<number, number | undefined>();
  for (const item of from) {
    const found = ends.findIndex((end) => places[end] > places[item]);
    const length = found < 0 ? ends.length : found;
    before.set(item, ends[length - 1]);
    ends[length] = item;
  }
  const moved = new Set(from);
  for (let item = ends.at(-1); item !== undefined; item = before.get(item)) moved.delete(item);
  return moved;
}

/** A line for each item, from its place in one order to its place in the other. The places where both agree at the start and the end are left out. */
function slopePanel(instance: Items, pair: NamedSolution[], mostRows: number): Panel {
  const [from, to] = pair.map(({ solution }) => solution);
  const places = [from, to].map(positionsOf);
  const moved = movedItems(from, to);
  const differing = [...from.keys()].filter((place) => from[place] !== to[place]);
  const isWhole = from.length <= mostRows || differing.length === 0;
  const [first, last] = isWhole
    ? [0, from.length - 1]
    : [Math.max(0, differing[0] - 1), Math.min(from.length - 1, differing[differing.length - 1] + 1)];
  const items = from.slice(first, last + 1);
  const shift = (item: number): number => places[1][item] - places[0][item];
  const colorOf = (item: number): string => (moved.has(item) ? (shift(item) < 0 ? BLUE : VERMILION) : GREY);
  const lines = (color: string, name?: string): Mark => {
    const own = items.filter((item) => colorOf(item) === color);
    const eased = [0, 0.04, 0.16, 0.5, 0.84, 0.96, 1];
    return {
      type: "scatter",
      mode: "lines",
      x: own.flatMap(() => [0, 0.12, 0.25, 0.5, 0.75, 0.88, 1, null]),
      y: own.flatMap((item) => [
        ...eased.map((share) => Number((1 + places[0][item] + share * shift(item)).toFixed(2))),
        null,
      ]),
      text: own.flatMap((item) =>
        Array(8).fill(`${plain(labelOf(instance, item))}: place ${places[0][item] + 1} to ${places[1][item] + 1}`),
      ),
      hoverinfo: "text",
      line: { shape: "spline", color: name ? color : translucent(color, 0.35), width: name ? 1.6 : 1 },
      ...(name && { name, legendgroup: name }),
    };
  };
  // Where not every name fits, those of the items that move furthest come first.
  const room = items.length / mostRows;
  const byWeight = [...items].sort(
    (a, b) => Number(moved.has(b)) - Number(moved.has(a)) || Math.abs(shift(b)) - Math.abs(shift(a)),
  );
  const namedOn = (side: number): number[] => {
    const named: number[] = [];
    for (const item of byWeight.filter((each) => room <= 1 || moved.has(each))) {
      if (named.every((other) => Math.abs(places[side][other] - places[side][item]) >= 0.85 * room)) named.push(item);
    }
    return named;
  };
  const every = [1, 2, 5, 10, 20, 50, 100, 200].find((step) => items.length / step <= 14) ?? 500;
  const tickvals = items.map((_, k) => first + k + 1).filter((place) => place % every === 0);
  const y = { title: "Place", range: [last + 1.6, first + 0.4], showgrid: false, tickvals };
  const ticktext = shortNames(
    pair.map(({ name }) => name),
    18,
  ).map((name) => `<b>${plain(name)}</b>`);
  const xAxis = (left: number, right: number, pixels: number): Panel["x"] => {
    const slope = pixels - left - right;
    const range = [-left / slope, 1 + right / slope];
    return { ...bareAxis(range), showticklabels: true, tickvals: [0, 1], ticktext, tickangle: 0 };
  };
  const whole = items.map((item) => labelOf(instance, item));
  const sides = [0, 1].map(namedOn);
  const annotationsOf = (textOf: (k: number, side: number) => string): Attributes[] =>
    sides.flatMap((named, side) =>
      named.map((item) => {
        const k = places[0][item] - first;
        const label = { x: side, y: places[side][item] + 1, text: textOf(k, side), color: colorOf(item) };
        return annotationOf(label, side ? "left" : "right", whole[k]);
      }),
    );
  const count = moved.size === 0 ? "The same order" : `${moved.size} ${moved.size === 1 ? "item moves" : "items move"}`;
  return {
    heading: count,
    x: bareAxis([0, 1]),
    y,
    height: Math.max(90, ROW * Math.min(mostRows, items.length)),
    marks: [lines(GREY), lines(BLUE, "moves up"), lines(VERMILION, "moves down")],
    fitted(meant) {
      const pixels = SLACK * meant;
      const margin = Math.max(widthOf(whole) + PADDING, 0.1 * pixels);
      if (2 * margin + LEAST_SLOPE <= pixels)
        return { x: xAxis(margin, margin, pixels), y, annotations: annotationsOf((k) => whole[k]) };
      // Long names stand on the left alone. They take the room of the axis, so each end of a line says its place.
      const number = widthOf([`${last + 1}. `]) + PADDING;
      const free = pixels + MARGIN.l - LEAST_SLOPE - 2 * number;
      const short = namesWithin(whole, free);
      const left = Math.max(0.1 * pixels, widthOf(short) + number - MARGIN.l);
      const textOf = (k: number, side: number): string =>
        side ? `${places[1][items[k]] + 1}.` : `${first + k + 1}. ${short[k]}`;
      return { x: xAxis(left, number, pixels), y: bareAxis(y.range), annotations: annotationsOf(textOf) };
    },
  };
}

export function ordersPanel(instance: Items, solutions: NamedSolution[], mostRows = MOST_ROWS): Panel {
  return solutions.length === 1 ? listPanel(instance, solutions[0]) : slopePanel(instance, solutions, mostRows);
}
