import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { experiment, lop, readExperiment, saveIohProfiler, solve, tsp } from "../../src/index.js";
import { scratchFolder } from "../support.js";
import { instances, journalLines, local, untimed } from "./support.js";

const targets = instances.map((instance) => local(instance));
const identity = (n) => Array.from({ length: n }, (_, item) => item);
const lazy = { name: "lazy", run: ({ n }) => ({ solution: identity(n), evaluations: 1 }) };
const race = (algorithms, options = {}, on = targets) =>
  experiment(on, { algorithms, runs: 2, evaluations: 500, onNotice() {}, ...options });

test("a function gets the seeds and matched budget that a built-in algorithm of its name would", async () => {
  const run = (instance, { seed, evaluations }) => solve(instance, { algorithm: "long-ils-h", seed, evaluations });
  const own = await race([{ name: "x", run }], { evaluations: undefined });
  const builtIn = await race([{ name: "x", algorithm: "long-ils-h" }], { evaluations: undefined });
  expect(untimed(own.runs.objects())).toEqual(
    untimed(builtIn.runs.objects()).map((row) => ({ ...row, overspent: false })),
  );
  expect(own.solutions.objects()).toEqual(builtIn.solutions.objects());
});

test("we value the solution, whatever the algorithm claims or does to the weights", async () => {
  const run = ({ n, weights }) => {
    weights.fill(1e9);
    return { solution: Int32Array.from(identity(n)), evaluations: 1, value: 1e9 };
  };
  const value = lop.value(instances[0], identity(10));
  expect((await race([{ name: "x", run }], {}, [targets[0]])).runs.array("value")).toEqual([value, value]);
});

test.each([
  ["not a permutation", () => ({ solution: identity(10).map((item) => item + 1), evaluations: 1 })],
  ["must return { solution, evaluations }, not a list", () => identity(10)],
  ["must return { solution, evaluations }, not undefined", () => {}],
  ["must be a list of whole numbers", () => ({ solution: "0123456789", evaluations: 1 })],
  ["evaluations that run returns must be a number", () => ({ solution: identity(10) })],
  ["no licence", () => Promise.reject(new Error("no licence"))],
  [
    "onImprovement: the solution has 1 items",
    (_, { onImprovement }) => onImprovement([0], 1) ?? { solution: identity(10), evaluations: 1 },
  ],
  [
    "of at least 9, not 1",
    (_, { onImprovement }) => onImprovement(identity(10), 9) ?? { solution: identity(10), evaluations: 1 },
  ],
])("a run fails, and the others go on: %s", async (message, run) => {
  const { runs, failures } = await race([{ name: "x", run }, lazy], { runs: 1 }, [targets[0]]);
  expect(failures).toMatchObject([{ algorithm: "x", message: expect.stringContaining(message) }]);
  expect(runs.array("algorithm")).toEqual(["lazy"]);
});

test.each([
  [{ ...lazy, name: "memetic" }, "give your own another name"],
  [{ run: lazy.run }, "needs a name"],
  [{ name: "x", run: "./solver" }, "run must be a function"],
  [{ ...lazy, seconds: 0 }, 'algorithm "lazy": seconds must be'],
  [{ ...lazy, seconds: 1, match: "smorph-h" }, "both a budget and a match"],
])("%j is refused before anything is written", async (algorithm, message) => {
  const out = scratchFolder();
  await expect(race([algorithm], { out })).rejects.toThrow(message);
  expect(readdirSync(out)).toEqual([]);
});

test("overspending is stored and said, in evaluations and in seconds", async () => {
  const [out, notices] = [scratchFolder(), []];
  const spends = (name, evaluations) => ({ name, run: ({ n }) => ({ solution: identity(n), evaluations }) });
  const now = performance.now.bind(performance);
  let skipped = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + skipped);
  const takes = (name, seconds) => ({
    name,
    seconds: 100,
    run(instance) {
      skipped += 1000 * seconds;
      return lazy.run(instance);
    },
  });
  const algorithms = [spends("fair", 500), spends("greedy", 501), takes("prompt", 101), takes("late", 111)];
  await race(algorithms, { out, runs: 1, onNotice: (text) => notices.push(text) }, [targets[0]]).finally(() =>
    clock.mockRestore(),
  );
  expect(readExperiment(out).runs.array("overspent")).toEqual([false, true, false, true]);
  expect(notices).toEqual([
    expect.stringMatching(/"greedy" overspent its budget in 1 of 1 runs, at worst with 501 evaluations for 500/),
    expect.stringMatching(/"late" overspent .* in seconds/),
  ]);
});

test("improvements become convergence, for a minimised problem too", async () => {
  const cities = tsp.generate({ n: 6, seed: 1 });
  const tours = [identity(6), [0, 2, 1, 3, 4, 5], [0, 3, 1, 4, 2, 5]];
  const [best, middle, worst] = tours.sort((a, b) => tsp.value(cities, a) - tsp.value(cities, b));
  const run = (_, { onImprovement }) => {
    for (const [k, tour] of [middle, worst, best].entries()) onImprovement(tour, 10 * (k + 1));
    return { solution: best, evaluations: 99 };
  };
  const { convergence } = await race([{ name: "x", run }], { runs: 1 }, [cities]);
  expect(convergence.array("evaluations")).toEqual([10, 30, 99]);
  expect(convergence.array("value")).toEqual([middle, best, best].map((tour) => tsp.value(cities, tour)));
});

test("in the IOHprofiler files, a run that reported nothing does not start on its final value", async () => {
  const run = (instance, { seed }) => solve(instance, { algorithm: "long-ils-h", seed, evaluations: 500 });
  const results = await race([{ name: "x", run }, lazy], { runs: 1 }, [targets[0]]);
  const folder = scratchFolder();
  saveIohProfiler(results, folder);
  const [own, worst] = results.runs.objects();
  expect(readFileSync(join(folder, "1_x", "data_f1_table-10", "IOHprofiler_f1_DIM10.dat"), "utf8")).toBe(
    `evaluations raw_y\n1 ${worst.value}\n${own.evaluations} ${own.value}\n`,
  );
});

test("shards share its runs, in a folder of format 3 that knows its description", async () => {
  const out = scratchFolder();
  const algorithms = [{ ...lazy, description: "version 1" }, "memetic"];
  for (const shard of ["1/2", "2/2"]) await race(algorithms, { out, shard });
  expect(journalLines(out)).toHaveLength(8);
  expect(untimed(readExperiment(out).runs.objects())).toEqual(untimed((await race(algorithms)).runs.objects()));
  expect(JSON.parse(readFileSync(join(out, "experiment.json"), "utf8")).format).toBe(3);
  await expect(race([{ ...lazy, description: "version 2" }, "memetic"], { out })).rejects.toThrow('"version 1"');
});

test("parallel runs overlap with each other, up to the workers, and with no other", async () => {
  const [running, seen] = [[], new Set()];
  const waiting = (name, parallel) => ({
    name,
    parallel,
    async run(instance) {
      running.push(name);
      seen.add(running.join(""));
      await setImmediate();
      running.pop();
      return lazy.run(instance);
    },
  });
  await race([waiting("p", true), waiting("s", false)], { workers: 3, runs: 4 });
  expect([...seen].sort()).toEqual(["p", "pp", "ppp", "s"]);
});

test("a stop reaches the run, and what it then returns is not stored", async () => {
  const [out, stop] = [scratchFolder(), new AbortController()];
  const signals = [];
  const run = (instance, { signal }) => {
    signals.push(signal);
    stop.abort("stopped");
    return lazy.run(instance);
  };
  await expect(race([{ name: "x", run }], { out, signal: stop.signal })).rejects.toBe("stopped");
  expect([signals.map(({ aborted }) => aborted), readExperiment(out).runs.numRows()]).toEqual([[true], 0]);
});
