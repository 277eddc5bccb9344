import { describe, expect, test } from "vitest";
import { Budget } from "../../src/core/budget.js";
import { landscapeOf } from "../../src/core/problem.js";
import { createRandom } from "../../src/core/random.js";
import { Search } from "../../src/core/search.js";
import { maxcut, maxTsp, qubo, tsp } from "../../src/index.js";
import { generate } from "../../src/problems/lop/generate.js";
import { tabu } from "../../src/search/tabu.js";

/** The fitness at each yield, and the search as it ends. */
function run(landscape, rounds, { seed = 1, budget } = {}) {
  const search = new Search(landscape, createRandom(seed), new Budget({ evaluations: budget }));
  search.climber.load(landscape.space.random(search.random));
  const steps = tabu.run(search, () => 0);
  const history = Array.from({ length: rounds + 1 }, () => {
    steps.next();
    return search.fitness;
  });
  return { search, history };
}

function bestFitness({ space, sense, value }) {
  const solution = new Int32Array(space.n);
  let best = -Infinity;
  for (let rank = 0; rank < space.size; rank++) {
    space.unrank(rank, solution);
    best = Math.max(best, (sense === "max" ? 1 : -1) * value(solution));
  }
  return best;
}

describe.each([
  generate({ n: 7, density: 1 }),
  tsp.generate({ n: 9 }),
  maxTsp.generate({ n: 9 }),
  qubo.generate({ n: 13, density: 1 }),
  maxcut.generate({ n: 14 }),
])("on $name", (instance) => {
  const landscape = landscapeOf(instance);

  test("it holds its best solution at every pause, and reaches the optimum", () => {
    const optimum = bestFitness(landscape);
    for (let seed = 1; seed <= 5; seed++) {
      const { search, history } = run(landscape, 20, { seed });
      expect(history).toEqual(history.toSorted((a, b) => a - b));
      expect(search.fitness).toBe(optimum);
      expect(search.climber.value).toBe(landscape.value(search.climber.solution));
    }
  });

  test("it counts every gain that it asks for, and fast paths change nothing", () => {
    let asked = 0;
    const { sense, space, neighborhood, value } = landscape;
    const gain = (solution, move) => {
      asked++;
      return landscape.gain(solution, move);
    };
    const [plain, fast] = [run({ sense, space, neighborhood, value, gain }, 6), run(landscape, 6)];
    expect(plain.search.evaluations).toBe(asked);
    expect(fast.search.evaluations).toBe(asked);
    expect(fast.search.climber.solution).toEqual(plain.search.climber.solution);
  });

  test("it stops at the last whole scan of its budget", () => {
    const { size } = landscape.neighborhood;
    expect(run(landscape, 5, { budget: 33.5 * size }).search.evaluations).toBe(33 * size);
  });
});

test("its memory alone leads it out of local optima", () => {
  const landscape = landscapeOf(qubo.generate({ n: 80 }));
  const kickless = { ...landscape, space: { ...landscape.space, perturb() {} } };
  const bettered = [1, 2, 3, 4, 5, 6].filter((seed) => {
    const { history } = run(kickless, 5, { seed });
    return history.at(-1) > history[0];
  });
  expect(bettered.length).toBeGreaterThan(2);
});
