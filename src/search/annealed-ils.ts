import type { Landscape } from "../core/landscape.js";
import type { Optimizer, Search } from "../core/search.js";
import { ils } from "./ils.js";

/**
 * The mean loss is a moving average over about this many losses, so that it adapts as the search and the instance
 * change.
 */
const MEMORY = 256;
/**
 * A loss under this share of the value is rounding. The landscape's own tolerance is too slow to compute at every step.
 */
const ROUNDING = 1e-13;

/** When iterated local search accepts a worse solution. */
export interface Acceptance {
  /** The largest loss that is accepted, as a multiple of the mean loss of the rounds that ended worse. */
  leniency: number;
  /** Whether that falls to zero over one call of the optimiser, over the run's budget, or not at all. */
  cooling?: "call" | "run";
}

/** The search's state, which is carried from one instance of a morph to the next. */
interface Walk {
  landscape: Landscape;
  solution?: Int32Array;
  losses: number;
  meanLoss: number;
}

const walks = new WeakMap<Search, Walk>();

/** The walk goes on from where it stood on the morph's last instance. A restart on the same instance begins anew. */
function resume(search: Search): Walk {
  const { landscape } = search;
  const last = walks.get(search);
  const walk = last && last.landscape !== landscape ? { ...last, landscape } : { landscape, losses: 0, meanLoss: 0 };
  walks.set(search, walk);
  return walk;
}

/** Iterated local search that also accepts slightly worse results: threshold accepting (Dueck and Scheuer, 1990). */
export function annealedIls({ leniency, cooling }: Acceptance): Optimizer {
  return {
    name: ils.name,
    rounds: ils.rounds,
    *run(search, spent) {
      const { climber } = search;
      const walk = resume(search);
      const temperature = (): number => (cooling ? 1 - (cooling === "run" ? search.spent : spent()) : 1);
      search.climb();
      const best = climber.solution.slice();
      let record = search.fitness;
      let isAtBest = true;
      const keep = (): void => {
        climber.keep();
        isAtBest = search.fitness >= record;
        if (!isAtBest) return;
        record = search.fitness;
        best.set(climber.solution);
      };
      if (walk.solution) {
        climber.load(walk.solution);
        search.climb();
      }
      keep();
      try {
        for (;;) {
          yield;
          const before = search.fitness;
          climber.perturb(search.random);
          search.climb();
          const loss = before - search.fitness;
          const isWorse = loss > ROUNDING * Math.abs(before);
          if (isWorse) walk.meanLoss += (loss - walk.meanLoss) / Math.min(++walk.losses, MEMORY);
          if (!isWorse || loss <= leniency * temperature() * walk.meanLoss) keep();
          else climber.revert();
        }
      } finally {
        walk.solution = isAtBest ? undefined : climber.solution.slice();
        if (!isAtBest) climber.load(best);
      }
    },
  };
}
