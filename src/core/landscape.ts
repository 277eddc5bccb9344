import type { Random } from "./random.js";
import type { Task } from "./task.js";
import type { Walkers } from "./walkers.js";

/** Whole numbers, 0-based: the items in order, or one bit a variable. */
export type Solution = ArrayLike<number>;

/** What a solution is. "values" gives each item a whole number of any meaning, such as a colour. */
export type SpaceKind = "order" | "tour" | "bits" | "cut" | "assignment" | "values";

/** The set of all solutions. */
export interface Space {
  /** The length of a solution. */
  readonly n: number;
  /** The number of distinct solutions; Infinity past the range of a double. */
  readonly size: number;
  /** Whether a solution lists the items in order, rather than giving each a value. */
  readonly ordered: boolean;
  /** How to draw its solutions. Default: "values"; if `ordered`, "order", or "tour" if it also has a `canonical` form. */
  readonly kind?: SpaceKind;
  /** A uniformly random solution. */
  random(random: Random): Int32Array;
  /** Zero exactly when both are the same solution. */
  distance(a: Solution, b: Solution): number;
  /** Fast path for memetic search: a cheaper distance, within a constant factor of the true one. */
  quickDistance?(a: Solution, b: Solution): number;
  /** Throws an error that names the fault, unless this is a solution. */
  check(solution: Solution): void;
  /** The kick of iterated local search, in place. */
  perturb(solution: Int32Array, random: Random): void;
  /** A child of two solutions, for memetic search. Default: the first parent, perturbed. */
  crossover?(a: Solution, b: Solution, random: Random): Int32Array;
  /** The canonical form, where a solution can be written in several ways, as a tour can. */
  canonical?(solution: Solution): Int32Array;
  /** A solution's number in [0, size). With `unrank`, it allows exhaustive analysis. */
  rank?(solution: Solution): number;
  unrank?(rank: number, into: Int32Array): void;
  /** The neighbourhoods that suit it, by name, the usual one first. */
  readonly neighborhoods?: Readonly<Record<string, (n: number) => Neighborhood>>;
  /** Fast path for exhaustive analysis: moves such that `distance` is the fewest of them between two solutions. */
  readonly unitMoves?: Neighborhood;
}

/** Moves numbered from 0 to size − 1, each of which leads to a different neighbour. */
export interface Neighborhood {
  readonly name: string;
  readonly size: number;
  /** Makes the move, in place. */
  apply(solution: Int32Array, move: number): void;
}

/** A solution under best-improvement search, with one kept solution to fall back on. */
export interface Climber {
  /** The current solution: a live view, to be copied and never written. */
  readonly solution: Int32Array;
  readonly value: number;
  /** Starts from this solution, and keeps it. */
  load(solution: Solution): void;
  /** Makes the best move (the lowest numbered of equals) until none gains. Returns the scans made, the last included. */
  climb(maxScans?: number): number;
  /** Applies the space's kick. */
  perturb(random: Random): void;
  keep(): void;
  /** Returns to the kept solution. */
  revert(): void;
  /** Follows a change to one weight, and keeps the current solution. Without it, a morph builds a new climber. */
  reweigh?(entry: number, before: number, after: number): void;
}

/** Statistics over all solutions, by formula. A member is absent, or gives undefined, where no formula is known. */
export interface ClosedForms {
  readonly mean?: number;
  readonly variance?: number;
  readonly skewness?: number;
  /** The share of the variance that lies in the problem's easy, first-order part. */
  readonly gradientShare?: number;
  /** The shares of the variance in interactions of one element, of two, and so on. Not read on a flat landscape. */
  readonly spectrum?: readonly number[];
  /** Of a random walk from a random solution. Not called on a flat landscape. */
  autocorrelation?(lag: number): number | undefined;
  /** Of value against distance to this one solution. Not called on a flat landscape. */
  fitnessDistanceCorrelation?(reference: Solution): number | undefined;
}

/** All global optima, which may be far too many to list. */
export interface Optima {
  readonly value: number;
  readonly count: number;
  solutions(): Iterable<Int32Array>;
  /** An optimum at the least distance from this solution. */
  nearest(solution: Solution): Task<Int32Array>;
  /** @internal The basic operations of `nearest`, where it does not try every optimum. */
  readonly nearestCost?: number;
  /** How many are also among `other`, which the same solver found in the same space. */
  shared(other: this): Task<number>;
}

/** The best solution that a prover knows, and how good any solution can be. */
export interface Proof {
  solution: Int32Array;
  /** No solution is better than this. */
  bound: number;
  proven: boolean;
}

export interface ProofRequest {
  /** Those of any instance of the same size. Default: the landscape's own. */
  weights?: Float64Array;
  /** The best solution known. */
  start: Solution;
  /** Among equal optima, find the one nearest to this. `start` must then be optimal. */
  near?: Solution;
  /** Told of each stretch of work, in pivots and in basic operations, which are the same on any machine. False stops. */
  goOn(pivots: number, work: number): boolean;
}

/** Proves optima past the reach of counting them. It keeps what it has learnt, so a similar instance is quick. */
export interface Prover {
  /** Set if it finds good solutions sooner than a search would. */
  readonly outrunsSearch?: boolean;
  prove(request: ProofRequest): Task<Proof>;
  dispose(): void;
}

/** Finds the global optima faster than enumeration does. */
export interface ExactSolver {
  /** The largest n that it takes. */
  readonly limit: number;
  /** About how many basic operations it needs. */
  readonly cost: number;
  solve(): Task<Optima>;
  /** With `isAlone`, no request will have `weights` or `near`, which may allow a faster method. */
  prover?(isAlone?: boolean): Task<Prover>;
}

/** An objective over a space, seen through one neighbourhood. The optional members are fast paths. */
export interface Landscape {
  readonly sense: "max" | "min";
  readonly space: Space;
  readonly neighborhood: Neighborhood;
  value(solution: Solution): number;
  /** The value after the move minus the value before it, whatever the sense. */
  gain(solution: Solution, move: number): number;
  /** Values that differ by no more than this are equal but for rounding. Default: 10⁻¹² of their size, but far below 1. */
  readonly tolerance?: number;
  /** The gain of every move at once. */
  gains?(solution: Solution, into: Float64Array): void;
  /** Brings the gains of all moves up to date, after `move` has been made on `solution`. */
  updateGains?(solution: Solution, move: number, gains: Float64Array): void;
  /** `toward` holds the weights that `reweigh` will move to, by way of values in between. */
  climber?(toward?: Float64Array): Climber;
  /** About how many basic operations a scan and a climb take, which sets default sample sizes. Default: a guess from n. */
  readonly work?: { scan: number; climb: number };
  /** @internal For paths between solutions. */
  walkers?(): Walkers;
  /** @internal A solution with the value of `from` that lies nearer to the goal, as far as neutral moves lead. */
  slide?(from: Solution, goal: Solution): Int32Array;
  /** @internal The solutions that the instance's symmetries make of this one. They all have its value. */
  mirrorImages?(solution: Solution): Solution[];
  closedForms?(): ClosedForms;
  readonly exactSolver?: ExactSolver;
  /** The same objective under another neighbourhood. */
  under?(neighborhood: string): Landscape;
}

export function kindOf({ kind, ordered, canonical }: Space): SpaceKind {
  return kind ?? (ordered ? (canonical ? "tour" : "order") : "values");
}

/** 1 when maximising and −1 when minimising: times this, more is always better. */
export function signOf(landscape: Landscape): 1 | -1 {
  return landscape.sense === "max" ? 1 : -1;
}

/** The largest difference that still counts as none, among values of about this size. Whole numbers compare exactly. */
export function toleranceAt(landscape: Landscape, value: number): number {
  if (landscape.tolerance !== undefined) return landscape.tolerance;
  const size = Math.abs(value);
  const lastDigits = Number.isSafeInteger(value) ? 0 : size * 2 ** -48;
  return Math.min(1e-12 * size, Math.max(1e-3, lastDigits));
}

/** The solution in canonical form. */
export function canonicalForm(space: Space, solution: Solution): number[] {
  return Array.from(space.canonical?.(solution) ?? solution);
}

/** Fills `into` with the gain of every move. */
export function allGains(landscape: Landscape, solution: Solution, into: Float64Array): void {
  if (landscape.gains) landscape.gains(solution, into);
  else for (let move = 0; move < into.length; move++) into[move] = landscape.gain(solution, move);
}

/** About how many basic operations it takes to get the gains of all moves. */
export function scanCostOf(landscape: Landscape): number {
  const { n } = landscape.space;
  return (
    landscape.work?.scan ?? n * n + landscape.neighborhood.size * (landscape.gains && !isDerived(landscape) ? 1 : n)
  );
}

/**
 * Gains that are differences of values, each of which costs a call of the objective. A copy of a landscape keeps them.
 * Each has the `gain` that it came with, and the microseconds of one call.
 */
export const derivedGains = new WeakMap<object, { gain: Landscape["gain"]; cost: number }>();

export function isDerived({ gains }: Landscape): boolean {
  return gains !== undefined && derivedGains.has(gains);
}

/** In `{ ...landscapeFrom(f, options), gain }`, the `gains` that came along would hide the faster `gain`. */
export function withOwnGain(landscape: Landscape): Landscape {
  const derived = landscape.gains && derivedGains.get(landscape.gains);
  return derived && derived.gain !== landscape.gain ? { ...landscape, gains: undefined } : landscape;
}

/** Element by element. Two ways to write one solution, as a tour has, count as different. */
export function isSame(a: Solution, b: Solution): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}
