import { landscapeFrom } from "../../src/api/core.js";

const n = 5;
const recolor = (colors, vertex, by) => {
  colors[vertex] = (colors[vertex] + by) % 3;
};
const space = {
  n,
  size: 3 ** n,
  ordered: false,
  random: (random) => Int32Array.from({ length: n }, () => random.int(3)),
  distance: (a, b) => Array.from(a).filter((color, vertex) => color !== b[vertex]).length,
  check() {},
  perturb: (colors, random) => recolor(colors, random.int(n), 1),
};
const neighborhood = {
  name: "recolor",
  size: 2 * n,
  apply: (colors, move) => recolor(colors, move >> 1, 1 + (move & 1)),
};
const clashes = (colors, entry) => colors[Math.floor(entry / n)] === colors[entry % n];

/** A user's own problem: give each vertex one of three colours, so that little weight joins two of one colour. */
export const colouring = {
  name: "five vertices",
  n,
  weights: Float64Array.from({ length: n * n }, (_, entry) => (entry % n > entry / n ? 1 + ((7 * entry) % 9) : 0)),
  problem: {
    name: "colouring",
    wording: { noun: "colouring" },
    landscape: ({ weights }) =>
      landscapeFrom((colors) => weights.reduce((sum, weight, entry) => sum + weight * clashes(colors, entry), 0), {
        space,
        neighborhood,
        sense: "min",
      }),
    prepare: ({ weights }, start) => weights.map((weight, entry) => (clashes(start, entry) ? 0 : weight)),
  },
};
