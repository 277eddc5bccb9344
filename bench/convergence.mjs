// What recording convergence adds to SMorph at n = 50, in turn with plain runs: node bench/convergence.mjs [FILE]
import { readInstance, solve } from "../dist/index.js";

const [RUNS, WARM_UP, LIMIT] = [1000, 100, 1.2];
const instance = readInstance(process.argv[2] ?? "economy-50");

for (const algorithm of ["smorph-r", "smorph-h"]) {
  const total = { plain: 0, recorded: 0 };
  for (let seed = 0; seed < WARM_UP + RUNS; seed++) {
    // The second run of a seed finds the processor's predictions trained, so each kind goes first in turn.
    for (const kind of seed % 2 ? ["plain", "recorded"] : ["recorded", "plain"]) {
      const began = performance.now();
      await solve(instance, { algorithm, seed, convergence: kind === "recorded" });
      if (seed >= WARM_UP) total[kind] += performance.now() - began;
    }
  }
  const ratio = total.recorded / total.plain;
  console.log(
    `${algorithm}: ${(total.plain / RUNS).toFixed(2)} ms a run, and ${ratio.toFixed(2)} times that with the record`,
  );
  if (ratio > LIMIT) process.exitCode = 1;
}
