import type { Limits } from "../core/budget.js";
import { isPortable } from "../core/built-in.js";
import { checkInteger, checkNumber, isList, lookUp, quote, SmorphError } from "../core/errors.js";
import type { Landscape, Solution } from "../core/landscape.js";
import { isDerived } from "../core/landscape.js";
import type { Notices } from "../core/notices.js";
import { notice, noticeIdle } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { DEFAULT_SEED } from "../core/random.js";
import { checkInstance } from "../core/shapes.js";
import { checkClimbs, checkGains } from "../core/validation.js";
import { choiceFromScore, GENERIC_CHOICES, WALK_GAINS } from "../morph/choices.js";
import { POWERS } from "../morph/gap.js";
import type { MorphParts } from "../morph/loop.js";
import type { Stepping } from "../morph/schedule.js";
import { STEP_RULES } from "../morph/schedule.js";
import { ils } from "../search/ils.js";
import { startsFor } from "../search/starts.js";
import { ALGORITHMS, type Algorithm, DEFAULT_ALGORITHM, DEFAULT_SCANS_PER_ITEM } from "./algorithms.js";
import { replacementOf } from "./intervention.js";
import { optimizerOf, withAcceptance } from "./optimizer.js";
import type { RunOptions } from "./options.js";
import { MORPH_OPTIONS } from "./options.js";
import { preparationOf } from "./preparation.js";

/** A run's options, checked, with every name replaced by its part. */
export interface Setup extends MorphParts {
  algorithm: string;
  scheme: Algorithm["scheme"];
  /** The normalised instance, which the search sees. */
  target: Instance;
  limits: Limits;
  /** Why each option would have no effect on this run, if it would have none. */
  idle: { [Name in keyof RunOptions]?: string | false };
  /** Why the run's evaluations would understate its cost, if they would. */
  caveat?: string;
  /** Gives a start solution at each call. */
  start(): Solution;
}

/** Options come from the caller, else from the algorithm, else from the problem. An iterator may not await. */
export function setUp(instance: Instance, given: RunOptions & Notices, mayAwait = true): Setup {
  checkInstance(instance);
  const { problem } = instance;
  const { algorithm = DEFAULT_ALGORITHM, seed = DEFAULT_SEED } = given;
  const { scheme, parts, needsBudget } = lookUp("algorithm", algorithm, ALGORITHMS);
  const misplaced = MORPH_OPTIONS.find((name) => scheme !== "morph" && given[name] !== undefined);
  if (misplaced) throw new SmorphError(`${algorithm} does not morph, so it takes no ${misplaced}`);

  const defined = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const { rounds: ilsRounds, ...defaults } = (scheme === "morph" && problem.defaults) || {};
  const options: RunOptions = { ...defaults, ...parts, ...defined };
  const { preparation = "paper", choice = "smoothest", finalRun = false } = options;
  const optimizer = optimizerOf(options);
  // Normalising may round, and a proof must hold for the weights as given.
  const target = (scheme !== "exact" && problem.normalize?.(instance)) || instance;
  if (scheme === "morph" && !isList(target.weights)) {
    throw new SmorphError(`an instance needs its weights as a Float64Array, not ${quote(target.weights)}`);
  }
  const landscape = landscapeUnder(target, options.neighborhood);
  const isUsual =
    options.neighborhood === undefined || landscape.neighborhood.name === landscapeUnder(target).neighborhood.name;
  const limits = limitsOf(target.n, landscape, options, needsBudget);
  const isLimited = (limits.evaluations ?? limits.seconds) !== undefined;
  const ownRounds = (optimizer === ils ? ilsRounds : undefined) ?? optimizer.rounds;
  const usualRounds = isLimited && scheme !== "restarts" ? Number.POSITIVE_INFINITY : ownRounds;
  if (usualRounds === undefined && options.rounds === undefined) {
    throw new SmorphError(`the optimizer ${quote(optimizer.name)} needs rounds: how many to make at each step`);
  }
  const stepping = steppingOf(options, given, choice === "blend" && !problem.choices?.blend);
  const accepting = withAcceptance(optimizer, options, scheme === "morph" && isLimited);
  const ownStart = preparation === "gradient" && !options.initial && 'the preparation "gradient" brings its own start';
  const chosen =
    typeof choice === "function"
      ? choiceFromScore(choice)
      : // A blend has no entries to choose, so any choice serves.
        lookUp("choice", choice, { ...GENERIC_CHOICES, blend: GENERIC_CHOICES.random, ...problem.choices });
  const walks = scheme === "morph" && chosen === GENERIC_CHOICES.walk && stepping.stages > 1;
  return {
    algorithm,
    scheme,
    seed,
    target,
    neighborhood: isUsual ? undefined : options.neighborhood,
    start: starts(target, landscape, options, seed),
    limits,
    optimizer: accepting,
    rounds: options.rounds === undefined ? usualRounds : checkInteger("rounds", options.rounds, 0),
    preparation: preparationOf(instance, options, seed, Boolean(landscape.climber)),
    choice: chosen,
    caveat: walks && isDerived(landscape) ? uncountedCalls(choice) : undefined,
    stepping,
    replacement: replacementOf(target, options, seed, mayAwait),
    isPapers: accepting === ils && choice === "smoothest" && stepping.stages === Number.POSITIVE_INFINITY,
    isStartProven: isPortable(instance) && typeof preparation === "string" && options.initial === undefined,
    // What is left of a budget goes to the target.
    finalRun: finalRun || isLimited,
    idle: {
      start: ownStart || (options.start === "heuristic" && !problem.heuristic && "the problem has no heuristic"),
      alpha:
        ownStart ||
        (options.start !== "heuristic" && "the start is not the heuristic's") ||
        (!problem.heuristic && "the problem has no heuristic"),
      distance:
        (stepping.blends && "a blend shortens every distance alike") ||
        (options.step === "entry" && options.distance !== "hamming" && 'the step "entry" restores one whole entry'),
      preparation: options.initial !== undefined && "the morph starts from the initial instance",
      choice: stepping.stages === 1 && "a single stage restores every entry at once",
      optimizer: scheme === "exact" && "exact has a search of its own",
      acceptance: scheme === "exact" && "exact has a search of its own",
      rounds: scheme === "exact" && "exact has a search of its own",
      finalRun: isLimited && "a run with a budget always optimises the target",
    },
  };
}

function uncountedCalls(choice: RunOptions["choice"]): string {
  return (
    `the choice ${quote(choice)} calls your function ${2 * WALK_GAINS} times a step, which count among the run's calls ` +
    'but not its evaluations. For a fair race at equal evaluations, use the choice "heaviest" or "random"'
  );
}

function starts(target: Instance, { space }: Landscape, { start, alpha }: RunOptions, seed: number): () => Solution {
  if (alpha !== undefined) checkNumber("alpha", alpha, 0, 1);
  if (typeof start === "object" && isList(start)) {
    space.check(start);
    return () => start;
  }
  const isHeuristic = lookUp("start", start ?? "heuristic", { heuristic: true, random: false });
  // Setting up a heuristic takes long on a large instance, and many callers only check the options.
  let next: (() => Solution) | undefined;
  return () => {
    next ??= startsFor(target, isHeuristic ? { alpha } : undefined, seed);
    return next();
  };
}

function limitsOf(
  n: number,
  { neighborhood }: Landscape,
  { evaluations, seconds }: RunOptions,
  needsBudget: boolean,
): Limits {
  if (evaluations !== undefined) checkNumber("evaluations", evaluations, 1);
  if (seconds !== undefined) checkNumber("seconds", seconds, 0.001);
  if (!needsBudget || evaluations !== undefined || seconds !== undefined) return { evaluations, seconds };
  return { evaluations: DEFAULT_SCANS_PER_ITEM * n * neighborhood.size };
}

function steppingOf(options: RunOptions, given: RunOptions, blends: boolean): Stepping {
  const named = lookUp("distance", options.distance ?? "hamming", POWERS);
  const power = blends ? 1 : named;
  const step = options.step ?? (power === 0 && options.stages === undefined ? "entry" : "equal");
  const rule = lookUp("step", step, STEP_RULES);
  if (given.ratio !== undefined && step !== "geometric") throw new SmorphError('ratio needs the step "geometric"');
  if (step === "entry") {
    if (blends)
      throw new SmorphError('the choice "blend" moves all weights at once, so it cannot take the step "entry"');
    if (given.stages !== undefined) throw new SmorphError('the step "entry" takes no stages: it has one an entry');
    return { power: 0, rule, stages: Number.POSITIVE_INFINITY, ratio: 1, blends };
  }
  const stages = checkInteger("stages", options.stages ?? 100, 1);
  return { power, rule, stages, ratio: checkNumber("ratio", options.ratio ?? 0.01, 1e-6, 1e6), blends };
}

/** What is worth doing once for a run that will really be made. */
export function checkRun(
  instance: Instance,
  options: RunOptions & Notices,
  { idle, caveat, target, neighborhood }: Setup,
): void {
  noticeIdle(options, idle);
  if (caveat) notice(options, caveat);
  if (options.initial && !options.initial.labels !== !instance.labels) {
    notice(options, "only one of the two instances names its items, so they are matched by position");
  }
  const landscape = landscapeUnder(target, neighborhood);
  if (!isDerived(landscape)) checkGains(landscape);
  if (!isPortable(instance)) checkClimbs(landscape);
}
