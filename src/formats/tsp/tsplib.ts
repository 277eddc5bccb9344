import { checkPath, lookUp, quote } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { checkNames } from "../../core/notices.js";
import type { Instance } from "../../core/problem.js";
import { distancesBetween, METRICS, type Metric } from "../../problems/tsp/distances.js";
import { citiesFault } from "../../problems/tsp/instance.js";
import { maxTspProblem, tspProblem } from "../../problems/tsp/problem.js";
import { readSource } from "../text/decode.js";
import { indexAt } from "../text/index-at.js";
import { type Format, faultAt, type Line, numberAt, type ReadOptions } from "../text/source.js";
import { Outline } from "./outline.js";

const PROBLEMS = { tsp: tspProblem, "max-tsp": maxTspProblem };

/** The columns that a row lists: the first, and one past the last. */
type Layout = (row: number, n: number) => [number, number];

const upper: Layout = (row, n) => [row + 1, n];
const lower: Layout = (row) => [0, row];
const upperDiagonal: Layout = (row, n) => [row, n];
const lowerDiagonal: Layout = (row) => [0, row + 1];
const full: Layout = (_, n) => [0, n];

// In a symmetric matrix, one triangle by columns reads as the other by rows.
const LAYOUTS = {
  FULL_MATRIX: full,
  UPPER_ROW: upper,
  LOWER_ROW: lower,
  UPPER_DIAG_ROW: upperDiagonal,
  LOWER_DIAG_ROW: lowerDiagonal,
  UPPER_COL: lower,
  LOWER_COL: upper,
  UPPER_DIAG_COL: lowerDiagonal,
  LOWER_DIAG_COL: upperDiagonal,
};

function checkType(outline: Outline): void {
  const { line, text } = outline.find("TYPE") ?? { text: "TSP" };
  const type = text.split(/\s/, 1)[0].toUpperCase();
  const refuse = (why: string): Error => faultAt(outline.source, line, `TYPE ${quote(text)} ${why}`);
  if (type === "ATSP") throw refuse("is asymmetric; only symmetric instances (TYPE: TSP) can be read");
  if (type === "TOUR") throw refuse("holds a tour, not an instance");
  if (type !== "TSP") throw refuse("is another problem; only symmetric instances (TYPE: TSP) can be read");
  for (const section of ["FIXED_EDGES_SECTION", "EDGE_DATA_SECTION"]) {
    const found = outline.find(section);
    if (found) throw faultAt(outline.source, found.line, `${section} restricts the tours, which is not supported`);
  }
}

function dimensionAt({ source }: Outline, { line, text }: Line): number {
  const n = numberAt(source, line, text);
  const fault = citiesFault(n);
  if (fault) throw faultAt(source, line, fault);
  return n;
}

function explicitWeights(outline: Outline, n: number): Float64Array {
  const { source } = outline;
  const layout = outline.choose("EDGE_WEIGHT_FORMAT", LAYOUTS);
  const { end } = outline.need("EDGE_WEIGHT_SECTION");
  const words = outline.words("EDGE_WEIGHT_SECTION");
  const weights = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    const [from, to] = layout(a, n);
    for (let b = from; b < to; b++) {
      const word = words.next().value;
      if (!word) throw faultAt(source, end, `the weights stop in row ${a + 1} of ${n}`);
      const weight = numberAt(source, word.line, word.text);
      const entry = Math.min(a, b) * n + Math.max(a, b);
      if (layout === full && b < a && weight !== weights[entry]) {
        const clash = `from city ${a + 1} to ${b + 1} is ${word.text}, but back is ${weights[entry]}`;
        throw faultAt(source, word.line, `the matrix is asymmetric: ${clash}; only symmetric instances can be read`);
      }
      if (a !== b) weights[entry] = weight;
    }
  }
  const extra = words.next().value;
  if (extra) throw faultAt(source, extra.line, `${quote(extra.text)} comes after the last weight of ${n} cities`);
  return weights;
}

function fromCoordinates(outline: Outline, n: number, metric: Metric): Pick<Instance, "weights" | "coordinates"> {
  const { source } = outline;
  const points = new Array<number[]>(n);
  for (const { line, text } of outline.lines("NODE_COORD_SECTION")) {
    const [name, ...coordinates] = text.split(/\s+/, metric.dimensions + 2);
    if (coordinates.length !== metric.dimensions) {
      throw faultAt(source, line, `${quote(text)} is not a city's number and ${metric.dimensions} coordinates`);
    }
    const city = indexAt(source, line, name, "city", n);
    if (points[city]) throw faultAt(source, line, `city ${city + 1} appears twice`);
    points[city] = coordinates.map((word) => numberAt(source, line, word));
  }
  const missing = points.findIndex((point) => !point);
  // A place on the globe has its latitude first.
  const mapped = ([a, b]: number[]): number[] => (metric === METRICS.GEO ? [b, a] : [a, b]);
  if (missing < 0) return { weights: distancesBetween(points, metric), coordinates: points.map(mapped) };
  throw faultAt(source, outline.need("NODE_COORD_SECTION").end, `city ${missing + 1} of ${n} has no coordinates`);
}

/** Symmetric instances of TSPLIB (Reinelt, 1991). */
export const tsplib: Format = {
  problems: Object.keys(PROBLEMS),
  detect: ({ text }) =>
    /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|DIMENSION[ \t]*:|(?:NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b)/im.test(text),
  parse(source, options) {
    const problem = lookUp("problem for a TSPLIB file", options.problem ?? "tsp", PROBLEMS);
    const outline = new Outline(source);
    checkType(outline);
    const n = dimensionAt(outline, outline.need("DIMENSION"));
    const metric = outline.choose<Metric | undefined>("EDGE_WEIGHT_TYPE", { ...METRICS, EXPLICIT: undefined });
    const cities = metric ? fromCoordinates(outline, n, metric) : { weights: explicitWeights(outline, n) };
    return { problem, name: source.name, n, ...cities, description: "from a TSPLIB file" };
  },
};

export function readTour(path: string, options: ReadOptions = {}): number[] {
  checkPath("readTour", path);
  checkNames("readTour", options, ["encoding"]);
  const source = readSource(path, options);
  const outline = new Outline(source);
  const dimension = outline.find("DIMENSION");
  const n = dimension && dimensionAt(outline, dimension);
  const cities = new Set<number>();
  let closed = false;
  for (const { line, text } of outline.words("TOUR_SECTION")) {
    closed ||= text === "-1";
    if (text === "-1") continue;
    if (closed) throw faultAt(source, line, `${quote(text)} begins a second tour; the file must hold one`);
    const city = indexAt(source, line, text, "city", n ?? MAX_ITEMS);
    if (cities.has(city)) throw faultAt(source, line, `city ${city + 1} appears twice`);
    cities.add(city);
  }
  for (let city = 0; city < (n ?? Math.max(1, cities.size)); city++) {
    if (!cities.has(city)) throw faultAt(source, outline.need("TOUR_SECTION").end, `the tour misses city ${city + 1}`);
  }
  return [...cities];
}
