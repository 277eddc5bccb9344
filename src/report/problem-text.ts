import { type Instance, landscapeUnder } from "../core/problem.js";
import { whole } from "./words.js";

interface Wording {
  /** The problem's name in running text. */
  name: string;
  /** What a solution is called. */
  noun: string;
  /** The task, as Markdown, for an instance of this size. */
  task(n: string): string;
  /** What one move of local search does, in the usual neighbourhood. */
  move: string;
  /** What the distance between two solutions counts. */
  distance: string;
}

const tour = (goal: string): Wording => ({
  name: "travelling salesman",
  noun: "tour",
  task: (n) =>
    `a **travelling salesman problem**: find the ${goal} round trip, or *tour*, that visits each of ${n} cities once. ` +
    "A tour's *value* is its length, and the *weights* are the distances between cities",
  move: "reverses a part of the tour",
  distance: "the edges in which they differ",
});

const qubo = (goal: string): Wording => ({
  name: "quadratic binary (QUBO)",
  noun: "solution",
  task: (n) =>
    `a **quadratic binary problem** (QUBO): set each of ${n} variables to 0 or 1. A solution's *value* adds up a ` +
    `*weight* for each variable and each pair of variables that are 1, and should be as ${goal} as possible`,
  move: "flips one variable",
  distance: "the variables in which they differ",
});

const WORDINGS: Readonly<Record<string, Wording>> = {
  lop: {
    name: "linear ordering",
    noun: "order",
    task: (n) =>
      `a **linear ordering problem**: rank ${n} items from first to last. Putting one item before another earns a ` +
      "*weight*, such as its wins over that item or its sales to it. An order's *value* is the total that it earns, and " +
      "higher is better",
    move: "takes one item to another place",
    distance: "the pairs of items that they rank differently",
  },
  tsp: tour("shortest"),
  "max-tsp": tour("longest"),
  qubo: qubo("low"),
  "max-qubo": qubo("high"),
  maxcut: {
    name: "Max-Cut",
    noun: "cut",
    task: (n) =>
      `a **Max-Cut problem**: split the ${n} vertices of a graph into two sides. A cut's *value* is the sum of the ` +
      "*weights* of the edges between the sides, and higher is better",
    move: "takes one vertex to the other side",
    distance: "the vertices that must change sides",
  },
  qap: {
    name: "quadratic assignment",
    noun: "assignment",
    task: (n) =>
      `a **quadratic assignment problem**: give each of ${n} facilities a location of its own. An assignment's *value* ` +
      "adds up flow times distance over all pairs of facilities, and lower is better. The flows and distances are its *weights*",
    move: "exchanges the locations of two facilities",
    distance: "the facilities that they place differently",
  },
};

/** The words in which a report speaks of an instance's problem. */
export function wordingOf(instance: Instance): Omit<Wording, "task"> & { task: string } {
  const { name } = instance.problem;
  const goal = landscapeUnder(instance).sense === "max" ? "higher" : "lower";
  const { task, ...rest }: Wording = Object.hasOwn(WORDINGS, name)
    ? WORDINGS[name]
    : {
        name,
        noun: "solution",
        task: (n) => `a problem of size ${n}. Each solution has a *value*, and ${goal} is better`,
        move: "makes one small change",
        distance: "how much they differ",
      };
  return { ...rest, task: task(whole(instance.n)) };
}

/** A problem's name in plain words, if it is one of ours. */
export function problemName(name: string): string {
  return Object.hasOwn(WORDINGS, name) ? WORDINGS[name].name : name;
}
