import { expect, test } from "vitest";
import { qubo, solve, tsp } from "../../src/index.js";
import { hasPublicData, publicData } from "../support.js";

// These files come without solutions, so only reaching their optima shows that they are read rightly.
test.skipIf(!hasPublicData).each([
  ["tsplib/burma14.tsp", 3323, tsp],
  ["qubo/gka1b.sparse", -133, qubo],
  ["qubo/bqp50-1.sparse", -2098, qubo],
])("a default run on %s reaches the published optimum, %d", async (file, optimum, { read }) => {
  expect((await solve(read(publicData(file)))).value).toBe(optimum);
});
