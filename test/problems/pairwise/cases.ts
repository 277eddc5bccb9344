import fc from "fast-check";
import { maxcut, maxTsp, qubo, tsp } from "../../../src/index.js";
import { allOrders } from "../../support.js";

const allBits = (n) => Array.from({ length: 2 ** n }, (_, k) => Array.from({ length: n }, (_, i) => (k >> i) & 1));
const allTours = (n) => allOrders(n - 1).map((order) => [n - 1, ...order]);
const overPairs = (rows, term) => rows.flatMap((row, i) => row.map((w, j) => w * term(i, j))).reduce((a, b) => a + b);
const length = (rows, tour) => tour.reduce((sum, city, k) => sum + rows[city][tour[(k + 1) % tour.length]], 0);

/** Each problem with its definition written out afresh: all its solutions, and a value straight from the matrix. */
export const cases = [
  { name: "tsp", api: tsp, min: 4, solutions: allTours, define: length },
  { name: "max-tsp", api: maxTsp, min: 4, solutions: allTours, define: length },
  { name: "qubo", api: qubo, min: 2, solutions: allBits, define: (rows, x) => overPairs(rows, (i, j) => x[i] * x[j]) },
  {
    name: "maxcut",
    api: maxcut,
    min: 3,
    solutions: allBits,
    define: (rows, x) => overPairs(rows, (i, j) => Number(x[i] < x[j])),
  },
];

/** Kinds of weight that doubles add exactly: many ties, mostly zeros, both signs, past 32 bits, and eighths. */
const exactWeights = [
  fc.integer({ min: 0, max: 2 }),
  fc.constantFrom(0, 0, 0, 0, 5, -3),
  fc.integer({ min: -100, max: 100 }),
  fc.integer({ min: -(2 ** 40), max: 2 ** 40 }),
  fc.integer({ min: -80, max: 80 }).map((eighths) => eighths / 8),
];

export function symmetricRows(n) {
  return fc
    .oneof(...exactWeights.map((weight) => fc.array(weight, { minLength: n * n, maxLength: n * n })))
    .map((flat) =>
      Array.from({ length: n }, (_, i) =>
        Array.from({ length: n }, (_, j) => flat[Math.min(i, j) * n + Math.max(i, j)]),
      ),
    );
}

/** Checks `body(rows, otherRows, seed)` on pairs of symmetric matrices of one size. */
export function forMatrices(min, max, numRuns, body) {
  const pairs = fc.integer({ min, max }).chain((n) => fc.tuple(symmetricRows(n), symmetricRows(n), fc.nat()));
  fc.assert(
    fc.property(pairs, ([rows, other, seed]) => void body(rows, other, seed)),
    { seed: 1, numRuns },
  );
}
