type Point = readonly number[];

/** A distance between points with this many coordinates. */
export interface Metric {
  readonly dimensions: number;
  distance(a: Point, b: Point): number;
}

function squared(a: Point, b: Point): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return sum;
}

const gaps = (a: Point, b: Point): number[] => a.map((coordinate, axis) => Math.abs(coordinate - b[axis]));
const euclidean = (a: Point, b: Point): number => Math.round(Math.sqrt(squared(a, b)));
const manhattan = (a: Point, b: Point): number => Math.round(gaps(a, b).reduce((sum, gap) => sum + gap));
const maximum = (a: Point, b: Point): number => Math.round(Math.max(...gaps(a, b)));

// TSPLIB's published lengths depend on these very constants.
const PI = Number("3.141592");
const EARTH_RADIUS = 6378.388;

/** From DDD.MM: whole degrees, and minutes after the point. */
function radians(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return (PI * (degrees + (5 * (coordinate - degrees)) / 3)) / 180;
}

function geographical(a: Point, b: Point): number {
  const across = Math.cos(radians(a[1]) - radians(b[1]));
  const apart = Math.cos(radians(a[0]) - radians(b[0]));
  const together = Math.cos(radians(a[0]) + radians(b[0]));
  const cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
  return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
}

/** TSPLIB's distance functions, by EDGE_WEIGHT_TYPE. */
export const METRICS: Readonly<Record<string, Metric>> = {
  EUC_2D: { dimensions: 2, distance: euclidean },
  EUC_3D: { dimensions: 3, distance: euclidean },
  CEIL_2D: { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b))) },
  MAN_2D: { dimensions: 2, distance: manhattan },
  MAN_3D: { dimensions: 3, distance: manhattan },
  MAX_2D: { dimensions: 2, distance: maximum },
  MAX_3D: { dimensions: 3, distance: maximum },
  GEO: { dimensions: 2, distance: geographical },
  ATT: { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)) },
};

/** The upper triangle of the matrix of distances. */
export function distancesBetween(points: readonly Point[], metric: Metric): Float64Array {
  const n = points.length;
  const weights = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) weights[a * n + b] = metric.distance(points[a], points[b]);
  }
  return weights;
}
