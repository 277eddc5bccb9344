import type { Landscape } from "../core/landscape.js";
import type { Optimizer, Search } from "../core/search.js";
import { kickAndClimb } from "./ils.js";
import { type Member, Population } from "./population.js";

/** Rounds of iterated local search that improve each new member. */
const POLISH_ROUNDS = 10;
const SIZE = { least: 8, most: 128 };
/** The square of the population's size is about this share of the number of children that the budget pays for. */
const SIZE_FACTOR = 0.4;

/** The search's state, which is carried from one instance of a morph to the next. */
interface MemeticState {
  landscape: Landscape;
  /** The initial population, while it is being built from random solutions. */
  founders: Member[];
  population?: Population;
}

const states = new WeakMap<Search, MemeticState>();

function polish(search: Search, solution: Int32Array, rounds: number): Member {
  const { climber } = search;
  climber.load(solution);
  search.climb();
  climber.keep();
  for (let round = 0; round < rounds && search.spent < 1; round++) kickAndClimb(search);
  return { solution: climber.solution.slice(), fitness: search.fitness };
}

/** The population of the morph's last instance, climbed on this one. A restart on the same instance has none. */
function inherit(search: Search): MemeticState {
  const { landscape } = search;
  const last = states.get(search);
  const state: MemeticState =
    last && last.landscape !== landscape ? { ...last, landscape } : { landscape, founders: [] };
  const climb = (member: Member): Member => polish(search, member.solution, 0);
  if (state.population) state.population.update(climb);
  else state.founders = state.founders.map(climb);
  states.set(search, state);
  return state;
}

/**
 * A memetic algorithm. Each round adds one random initial member or one child. A larger budget gives a larger
 * population.
 */
export const memetic: Optimizer = {
  name: "memetic",
  rounds: 5,
  *run(search, spent) {
    const { space } = search.landscape;
    const incumbent = polish(search, search.climber.solution.slice(), 0);
    const state = inherit(search);
    const { founders } = state;
    if (founders.length === 0) founders.push(incumbent);
    let best = (state.population?.members ?? founders).reduce((a, b) => (b.fitness > a.fitness ? b : a), incumbent);
    for (;;) {
      search.climber.load(best.solution);
      yield;
      const { population } = state;
      const newcomer = polish(search, population?.breed(search.random) ?? space.random(search.random), POLISH_ROUNDS);
      if (newcomer.fitness > best.fitness) best = newcomer;
      if (population) population.add(newcomer, spent());
      else {
        founders.push(newcomer);
        if (isEnough(founders.length, spent())) state.population = new Population(founders, space);
      }
    }
  },
};

function isEnough(founders: number, spent: number): boolean {
  return founders >= SIZE.most || (founders >= SIZE.least && founders * spent >= SIZE_FACTOR);
}
