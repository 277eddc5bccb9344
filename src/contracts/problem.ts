import { climberOf } from "../core/climber.js";
import { quote } from "../core/errors.js";
import { isSame, type Landscape, type Solution, scanCostOf, signOf } from "../core/landscape.js";
import type { Change } from "../core/morph.js";
import { type Instance, landscapeUnder } from "../core/problem.js";
import { shuffle } from "../core/random.js";
import { show } from "../core/validation.js";
import { GENERIC_PREPARATIONS, prepare } from "../morph/preparations.js";
import { ClimberTest } from "./climber.js";
import { demandStatistics } from "./landscape.js";
import { UNSEEDED } from "./space.js";
import { allSolutions, closenessOn, demandSolution, neighborOf, type Trial, WORK } from "./trial.js";

/** The stops on the way to the target at which a morph's climber and statistics are tested. */
const STOPS = 4;
/** Changes of weight on which the skip rule is tried, for each sample. */
const CHANGES = 4;

export function checkNormalize(instance: Instance, target: Instance, trial: Trial): void {
  const demand = trial.of("problem.normalize");
  const [given, normal] = [landscapeUnder(instance), landscapeUnder(target)];
  const solutions = trial.solutions(given.space);
  const [isTied, isStillTied] = [given, normal].map((landscape) => closenessOn(landscape, solutions));
  for (const a of solutions) {
    const b = given.space.random(trial.random);
    const [before, after] = [given, normal].map((landscape) => landscape.value(a) - landscape.value(b));
    const agrees =
      Math.sign(before) === Math.sign(after) || (isTied(before, 0) && (isStillTied(after, 0) || isTied(after, 0)));
    demand(agrees, () => `${show(a)} less ${show(b)} is ${before} as given, but ${after} once normalised`);
  }
}

export function checkHeuristic(target: Instance, trial: Trial): void {
  const { problem } = target;
  if (!problem.heuristic) return;
  const demand = trial.of("problem.heuristic");
  const [one, other] = trial.twins().map((random) => {
    const build = problem.heuristic?.(target, {});
    return Array.from({ length: trial.samples }, () => build?.(random)?.slice() as Int32Array);
  });
  for (const [k, solution] of one.entries()) {
    demandSolution(demand, landscapeUnder(target).space, solution, () => "it");
    demand(isSame(solution, other[k]), () => UNSEEDED);
  }
}

/** Solutions that might beat this one: all of them, or else its neighbours and random ones. */
function rivalsOf(landscape: Landscape, solution: Solution, trial: Trial): Int32Array[] {
  const { space, neighborhood } = landscape;
  const moves = trial.moves(landscape);
  return (
    allSolutions(space) ?? [...moves.map((move) => neighborOf(neighborhood, solution, move)), ...trial.solutions(space)]
  );
}

/** Returns one of the easy instances. */
export function checkPreparations(target: Instance, trial: Trial): Instance {
  const { paper, empty } = GENERIC_PREPARATIONS;
  const { problem } = target;
  const named = Object.entries(problem.preparations ?? {}).map(
    ([name, each]) => [`preparations.${name}`, each] as const,
  );
  const { space } = landscapeUnder(target);
  let easy = prepare(empty, target, space.random(trial.random)).initial;
  for (const [name, preparation] of [...named, ["prepare", paper] as const]) {
    const demand = trial.of(`problem.${name}`);
    for (const start of trial.solutions(space)) {
      const [given, weights] = [start.slice(), target.weights.slice()];
      const { initial, solution } = prepare(preparation, { ...target, weights }, given);
      demand(isSame(weights, target.weights), () => "it changes the target's weights, and must return a copy");
      demand(isSame(given, start), () => `it changes the start ${show(start)}`);
      const landscape = landscapeUnder(initial);
      const climber = climberOf(landscape);
      climber.load(space.random(trial.random));
      climber.climb(Math.ceil(WORK / trial.samples / scanCostOf(landscape)));
      const rivals = [climber.solution, ...rivalsOf(landscape, solution, trial)];
      const [value, isClose] = [landscape.value(solution), closenessOn(landscape, [solution, start])];
      for (const rival of rivals) {
        const other = landscape.value(rival);
        demand(
          signOf(landscape) * (other - value) <= 0 || isClose(other, value),
          () =>
            `the start ${show(solution)} must be optimal for the weights that it gives, but has the value ${value}, and ${show(rival)} has ${other}`,
        );
      }
      easy = initial;
    }
  }
  return easy;
}

function changesBetween(from: Instance, target: Instance, trial: Trial): Change[] {
  const entries = [...target.weights.keys()].filter((entry) => from.weights[entry] !== target.weights[entry]);
  return shuffle(entries, trial.random).map((entry) => ({
    entry,
    before: from.weights[entry],
    after: target.weights[entry],
  }));
}

export function checkFavors(from: Instance, target: Instance, trial: Trial): void {
  const { problem } = target;
  if (!problem.favors) return;
  const demand = trial.of("problem.favors");
  const landscape = landscapeUnder(from);
  for (const { entry, before, after } of changesBetween(from, target, trial).slice(0, CHANGES * trial.samples)) {
    const solution = landscape.space.random(trial.random);
    if (!problem.favors(from, entry, after - before, solution)) continue;
    const weights = from.weights.slice();
    weights[entry] = after;
    const changed = landscapeUnder({ ...from, weights });
    const help = (each: Solution): number => signOf(landscape) * (changed.value(each) - landscape.value(each));
    const [own, isClose] = [help(solution), closenessOn(changed, [solution])];
    for (const rival of rivalsOf(landscape, solution, trial)) {
      const other = help(rival);
      demand(
        other <= own || isClose(other, own),
        () =>
          `it says that changing weight ${entry} from ${before} to ${after} helps ${show(solution)} most, but that gains ${own}, and ${show(rival)} gains ${other}`,
      );
    }
  }
}

/** Makes a morph's changes in a random order, which the climber and the statistics must follow. */
export function checkChanges(from: Instance, target: Instance, trial: Trial, neighborhood?: string): void {
  const instance = { ...from, weights: from.weights.slice() };
  const first = landscapeUnder(instance, neighborhood);
  const climber = first.climber?.(target.weights);
  const all = neighborhood === undefined ? allSolutions(first.space) : undefined;
  const statistics = all && target.problem.statistics?.(instance, target);
  const earlier = trial.solutions(first.space).map((solution) => first.value(solution));
  const largest = Math.max(...earlier.map(Math.abs));
  // A step may leave a weight part of the way.
  const whole = changesBetween(from, target, trial);
  const halfway = ({ before, after }: Change): number => before + Math.trunc((after - before) / 2);
  const changes = [
    ...whole.map((change, k) => (k % 2 ? { ...change, after: halfway(change) } : change)),
    ...whole.flatMap((change, k) => (k % 2 ? { ...change, before: halfway(change) } : [])),
  ].filter(({ before, after }) => before !== after);
  climber?.load(first.space.random(trial.random));
  const atOnce = Math.ceil(changes.length / STOPS);
  for (let made = 0; made < changes.length; made += atOnce) {
    const held = climber?.solution.slice();
    const batch = changes.slice(made, made + atOnce);
    for (const change of batch) {
      instance.weights[change.entry] = change.after;
      climber?.reweigh?.(change.entry, change.before, change.after);
      statistics?.update(change);
    }
    const [{ entry, before, after }] = batch;
    const event = `changing weight ${entry} from ${before} to ${after}${batch.length > 1 ? `, and ${batch.length - 1} more` : ""}`;
    const setting = `${neighborhood === undefined ? "" : ` under ${quote(neighborhood)}`}, on ${event}`;
    const landscape = landscapeUnder(instance, neighborhood);
    if (statistics)
      demandStatistics(trial.of("problem.statistics", setting), landscape, all, statistics.read(), largest);
    if (!climber?.reweigh || !held) continue;
    // The other methods have passed on their own, so any fault is this one's.
    const test = new ClimberTest(climber, landscape, trial, () => trial.of("climber.reweigh", setting), earlier);
    test.expect("reweigh", held, () => "reweigh");
    test.search("reweigh");
  }
}
