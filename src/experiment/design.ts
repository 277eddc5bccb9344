import { checkInteger, checkList, isRecord, quote, SmorphError } from "../core/errors.js";
import type { Notices } from "../core/notices.js";
import { checkNames, notice, noticeIdle, withoutRepeats } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { DEFAULT_SEED } from "../core/random.js";
import type { ReadOptions } from "../formats/text/source.js";
import { ALGORITHMS, DEFAULT_ALGORITHM } from "../run/algorithms.js";
import type { AlgorithmName, RunOptions } from "../run/options.js";
import { RUN_OPTIONS } from "../run/options.js";
import { setUp } from "../run/setup.js";
import { dependsOnInstance, limitsOn, type ScaledBudget } from "./budgets.js";
import { type Families, gatherInstances, planInstance } from "./instances.js";
import { isOwnAlgorithm, OWN_ALGORITHM_OPTIONS } from "./own-algorithm.js";
import type { Plan } from "./plan.js";
import type { Study, StudyOptions } from "./study.js";
import { planStudy, studyOf } from "./study.js";
import {
  type Competitor,
  PAPER_ALGORITHMS,
  planAlgorithm,
  type ResolvedAlgorithm,
  resolveAlgorithms,
} from "./variants.js";

/** The options of `experiment` that decide its results. */
export interface DesignOptions extends StudyOptions, Notices {
  /** Names of built-in algorithms, variants, and algorithms of your own. Default: the paper's six. */
  algorithms?: readonly Competitor[];
  /** Runs of each algorithm on each instance, from 1 to 100,000. Default: 15. */
  runs?: number;
  /** Each run's seed derives from this one, the names of its instance and algorithm, and its number. Default: 1. */
  seed?: number;
  /** The budget of every run. Default: SMorph runs to its end, and the others get its mean evaluations. */
  evaluations?: ScaledBudget;
  /** A time limit for every run, in place of matched budgets. Results then depend on the machine. Default: none. */
  seconds?: ScaledBudget;
  /** How to read the files. Default: as `readInstance` does. */
  read?: ReadOptions;
}

/** A plan, with the live objects that it describes. */
export interface Design {
  plan: Plan;
  instances: ReadonlyMap<string, Instance>;
  algorithms: ReadonlyMap<string, ResolvedAlgorithm>;
  study?: Study;
  families: Families;
}

/** Reads and checks everything, so that a mistake is refused before it is written into a folder's plan. */
export function design(sources: readonly (string | Instance)[], options: DesignOptions): Design {
  const { algorithms = PAPER_ALGORITHMS, runs = 15, seed = DEFAULT_SEED, evaluations, seconds, read } = options;
  checkInteger("runs", runs, 1, 100_000);
  checkInteger("seed", seed, 0);
  checkList("algorithms", algorithms);
  const notices = withoutRepeats(options);
  for (const variant of algorithms) {
    if (typeof variant === "string") continue;
    if (isOwnAlgorithm(variant)) {
      checkNames(`the algorithm ${quote(variant.name)}`, { ...variant, ...notices }, OWN_ALGORITHM_OPTIONS);
      continue;
    }
    if (!isRecord(variant))
      throw new SmorphError(`an algorithm must be a name, a variant or { name, run }, not ${quote(variant)}`);
    checkNames(`the variant ${quote(variant.name)}`, { ...variant, ...notices }, ["name", "match", ...RUN_OPTIONS]);
    if (variant.optimizer !== undefined && variant.algorithm === undefined) {
      notice(
        notices,
        `the variant ${quote(variant.name)} names no algorithm, so it runs ${DEFAULT_ALGORITHM} around its optimizer; to run that alone, add algorithm: "long-ils-h"`,
      );
    }
  }
  const unscaled = resolveAlgorithms(algorithms, { evaluations, seconds });
  const study = studyOf(options, notices);
  if (
    study &&
    !unscaled.some(
      ({ options, budgetOnly }) => !budgetOnly && ALGORITHMS[options.algorithm as AlgorithmName]?.scheme === "morph",
    )
  ) {
    notice(notices, "probes, snapshots and pace have no effect, since no algorithm morphs");
  }
  const { instances, families } = gatherInstances(sources, {
    ...read,
    ...withoutRepeats({ onNotice: read?.onNotice ?? options.onNotice ?? console.warn }),
  });
  const smallest = new Map([...instances].sort((a, b) => b.n - a.n).map((instance) => [instance.problem, instance]));
  const resolved = unscaled.map((each) => checkedAlgorithm(each, instances, [...smallest.values()], notices));
  return {
    plan: {
      seed,
      runs,
      instances: instances.map(planInstance),
      algorithms: resolved.map(planAlgorithm),
      ...(study && { study: planStudy(study) }),
    },
    study,
    families,
    instances: new Map(instances.map((instance) => [instance.name, instance])),
    algorithms: new Map(resolved.map((each) => [each.name, each])),
  };
}

/** Checks the algorithm on the smallest instance of each problem, and works out a budget that depends on the instance. */
function checkedAlgorithm(
  algorithm: ResolvedAlgorithm,
  instances: Instance[],
  smallest: Instance[],
  notices: Notices,
): ResolvedAlgorithm {
  const { name, options, own } = algorithm;
  try {
    const onNotice = (message: string): void => notice(notices, `algorithm ${quote(name)}: ${message}`);
    const limits = instances.map((instance) => limitsOn(instance, options));
    for (const instance of own ? [] : smallest) {
      const settled = { ...options, ...limits[instances.indexOf(instance)] } as RunOptions;
      const { idle, caveat } = setUp(instance, settled);
      noticeIdle({ ...settled, onNotice }, idle);
      if (caveat) onNotice(caveat);
    }
    return dependsOnInstance(options) ? { ...algorithm, limits } : algorithm;
  } catch (error) {
    throw error instanceof SmorphError ? new SmorphError(`algorithm ${quote(name)}: ${error.message}`) : error;
  }
}
