import { quote, SmorphError } from "./errors.js";
import type { Climber, Landscape, Solution } from "./landscape.js";
import type { Choice, FastSteps, MorphDefaults, Preparation, RunningStatistics } from "./morph.js";
import type { Notices } from "./notices.js";
import { checkOptions } from "./notices.js";
import type { Random } from "./random.js";
import { checkedLandscape, checkInstance, instanceIn } from "./shapes.js";

/** One instance of a problem. A morph changes its weights and nothing else. */
export interface Instance {
  readonly problem: Problem;
  readonly name: string;
  /** The number of items, cities or variables. */
  readonly n: number;
  /** The built-in problems hold an n × n matrix, row by row; the symmetric ones fill only its upper triangle. */
  readonly weights: Float64Array;
  /** What else defines the objective, and no morph changes: for an NK landscape, the bits that each table reads. */
  readonly structure?: Int32Array;
  /** The items' names, as the user wrote them. */
  readonly labels?: readonly string[];
  /** For drawing only: where each city lies, as [x, y]. */
  readonly coordinates?: readonly (readonly number[])[];
}

/** An instance, or a snapshot or step of a morph, which stands for the instance of that moment. */
export type InstanceLike = Instance | { readonly instance: Instance };

export interface HeuristicOptions {
  /**
   * How greedy the construction of the start is, from 0 to 1. It has nothing to do with the significance level `alpha`
   * of the tests. Default for the LOP: uniform in [0.9, 1], drawn each time.
   */
  alpha?: number;
}

/** The words in which reports and figures speak of a problem. */
export interface Wording {
  /** Its name in running text, such as "linear ordering". */
  name: string;
  /** What a solution is called, such as "tour". */
  noun: string;
  /** Markdown that ends the sentence "This is …", for an instance of this size. */
  task(n: string): string;
  /** What one move of local search does, such as "flips one variable". */
  move: string;
  /** What the distance between two solutions counts, such as "the edges in which they differ". */
  distance: string;
  /** That as a noun whose plural ends in s, such as "edge". */
  distanceUnit?: string;
}

/** What a problem supplies. Three members are enough to solve, trace and measure it; the rest are refinements. */
export interface Problem {
  readonly name: string;
  /** Must be cheap, since a morph may call it at every step. Without a name: the neighbourhood that search uses. */
  landscape(instance: Instance, neighborhood?: string): Landscape;
  /** The weights of an easy instance, like the target, for which `start` is provably optimal. */
  prepare(target: Instance, start: Solution): ArrayLike<number>;
  /** The names that `landscape` accepts, the default first. */
  readonly neighborhoods?: readonly string[];
  /** Whether the weights are a symmetric matrix, of which only the upper triangle is filled. */
  readonly symmetric?: boolean;
  /** An instance that ranks all solutions alike, on which the morph runs. */
  normalize?(instance: Instance): Instance;
  /** A constructive heuristic, set up once and called often. Default: random solutions. */
  heuristic?(instance: Instance, options: HeuristicOptions): (random: Random) => Int32Array;
  /** The skip rule: whether adding `change` to this weight helps `solution` at least as much as any other. */
  favors?(instance: Instance, entry: number, change: number, solution: Solution): boolean;
  /** What to call a weight, where they are not one n × n matrix. */
  nameOf?(instance: Instance, entry: number): string;
  /** Default: general words, such as "solution". */
  readonly wording?: Partial<Wording>;
  /** Further preparations, by name. */
  readonly preparations?: Readonly<Record<string, Preparation>>;
  /** Further choices of entry, by name. "smoothest" is the problem's form of the paper's equation 6. */
  readonly choices?: Readonly<Record<string, Choice>>;
  /** The trace's exact columns. Without it they are null. */
  statistics?(initial: Instance, target: Instance): RunningStatistics;
  /** The parts that suit this problem, where the paper's one entry a step does not. */
  readonly defaults?: MorphDefaults;
  /** @internal For a value that is linear in the weights: how much of each weight this solution earns. */
  coefficients?(instance: Instance, solution: Solution): (entry: number) => number;
  /** @internal The solution that earns every weight that this one does not. */
  opposite?(solution: Solution): Solution;
  /** @internal Whether its public functions include `firmness`. */
  readonly hasFirmness?: true;
  /** @internal The paper's steps made inside this climber, if it can. */
  fastSteps?(climber: Climber, seed: number): FastSteps | undefined;
}

/** `landscapeOf`, for the library's own calls. */
export function landscapeUnder(instance: Instance, neighborhood?: string): Landscape {
  checkInstance(instance);
  const { problem } = instance;
  const landscape = checkedLandscape(problem.landscape(instance, neighborhood));
  if (neighborhood === undefined || problem.neighborhoods?.includes(neighborhood)) return landscape;
  return switched(landscape, neighborhood);
}

export function switched(landscape: Landscape, wanted?: string): Landscape {
  const { name } = landscape.neighborhood;
  if (wanted === undefined || wanted === name) return landscape;
  if (landscape.under) return landscape.under(wanted);
  throw new SmorphError(`this landscape has the ${quote(name)} neighborhood, not ${quote(wanted)}`);
}

export function wordingOf(instance: Instance): Wording {
  const { name, wording } = instance.problem;
  const goal = (): string => (landscapeUnder(instance).sense === "max" ? "higher" : "lower");
  const task = (n: string): string => `a problem of size ${n}. Each solution has a *value*, and ${goal()} is better`;
  return { name, noun: "solution", task, move: "makes one small change", distance: "how much they differ", ...wording };
}

/** A bare landscape as an instance that can be searched, though not morphed. */
export function instanceOf(landscape: Landscape): Instance {
  const problem = { name: "landscape", landscape: () => landscape, prepare: () => [] };
  return { problem, name: "landscape", n: checkedLandscape(landscape).space.n, weights: new Float64Array() };
}

/** The fitness landscape of an instance, under the named neighbourhood or the problem's usual one. */
export function landscapeOf(subject: InstanceLike, options: { neighborhood?: string } & Notices = {}): Landscape {
  checkOptions("landscapeOf", options, ["neighborhood"]);
  const instance = instanceIn(subject);
  checkInstance(instance);
  const landscape = checkedLandscape(instance.problem.landscape(instance, options.neighborhood));
  return landscape.under ? switched(landscape, options.neighborhood) : landscape;
}
