import { type Command, InvalidArgumentError, Option } from "commander";
import { ALGORITHMS, DEFAULT_ALGORITHM } from "../run/algorithms.js";
import type { Intervention, RunOptions } from "../run/options.js";
import { number, seedOption } from "./options.js";

function budgetOptions(): Option[] {
  return [
    new Option("--evaluations <n>", "neighbours to evaluate (default: 1000·n scans; smorph-h and -r need no budget)"),
    new Option("--seconds <s>", "seconds to search"),
  ].map((option) => option.argParser(number));
}

function intervention(text: string): Intervention {
  const [at, solution, ...rest] = text.split(":");
  if (!solution || rest.length > 0) throw new InvalidArgumentError("Write it as in 0.9:random.");
  return { at: number(at), solution: /^\d/.test(solution) ? solution.split(",").map(number) : solution };
}

function partOptions(): Option[] {
  return [
    new Option("--start <name>", "heuristic or random"),
    new Option("--alpha <a>", "greed of the heuristic start, 0 to 1 (default: drawn from 0.9 to 1)").argParser(number),
    new Option("--neighborhood <name>", "the moves of the search; for the LOP: insert, swap or adjacent"),
    new Option("--optimizer <name>", "ils, tabu or memetic"),
    new Option("--acceptance <name>", "of the ILS: strict, threshold or cooled"),
    new Option("--leniency <factor>", "the largest loss accepted, in mean losses of a round").argParser(number),
    new Option("--rounds <n>", "rounds of the optimiser at each step or restart").argParser(number),
    new Option("--preparation <name>", "paper, empty or gradient"),
    new Option("--choice <name>", "smoothest, smoothest-literal, walk, heaviest, lightest, random or blend"),
    new Option("--distance <name>", "hamming, manhattan or euclidean"),
    new Option("--step <name>", "entry, equal, geometric or adaptive"),
    new Option("--stages <n>", "the number of steps (default: 100, but for --step entry)").argParser(number),
    new Option("--ratio <r>", "the last geometric step over the first (default: 0.01)").argParser(number),
    new Option("--final-run", "optimise the target even where the skip rule would not"),
    new Option(
      "--intervention <at:solution>",
      "replace the solution at a share of the morph: 0.9:random, 0.5:best, or your own as in 0.5:2,0,1",
    ).argParser(intervention),
  ].map((option) => option.helpGroup("Parts that replace the algorithm's own:"));
}

/** Adds the flags that choose an algorithm, its seed, its budget and its parts. */
export function addRunOptions(command: Command): Command {
  command.option("--algorithm <name>", Object.keys(ALGORITHMS).join(", "), DEFAULT_ALGORITHM);
  for (const option of [seedOption(), ...budgetOptions(), ...partOptions()]) command.addOption(option);
  return command;
}

/** Picks the flags of `addRunOptions` out of all of a command's flags. */
export function runOptions(flags: RunOptions): RunOptions {
  const names = ["algorithm", "seed", ...[...budgetOptions(), ...partOptions()].map((flag) => flag.attributeName())];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}
