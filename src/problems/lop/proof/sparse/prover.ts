// The LOP as a maximum acyclic subgraph: a variable for each arc, and cycles for cuts. Grötschel, Jünger and Reinelt,
// "On the acyclic subgraph polytope" (1985).

import type { Highs } from "highs";
import type { Proof, ProofRequest, Prover, Solution } from "../../../../core/landscape.js";
import type { Instance } from "../../../../core/problem.js";
import { portion, type Task } from "../../../../core/task.js";
import { positionsOf } from "../../../../spaces/permutations.js";
import { BranchAndCut, describeProof, isSparse, MOST_ITEMS, type Programme, pairProgramme } from "../branch-and-cut.js";
import { Units } from "../objective.js";
import { forEachPair } from "../pairs.js";
import { type Bounds, mostEarned, Relaxation } from "../relaxation.js";
import { violatedCycles } from "./cycle-cuts.js";
import { type Arc, Digraph } from "./digraph.js";
import { KeptArcs } from "./kept-arcs.js";

/** A pair in its better order, and what that earns over the other. */
interface Preference extends Arc {
  readonly cost: bigint;
}

type Relax = (bounds: Bounds) => Relaxation;

const sum = (terms: readonly bigint[]): bigint => terms.reduce((total, term) => total + term, 0n);

/** The pairs whose order matters, and what every order earns. */
function preferencesOf({ n, weights }: Instance, units: Units): { arcs: Preference[]; shared: bigint } {
  const arcs: Preference[] = [];
  let shared = 0n;
  forEachPair(n, (a, b) => {
    if (weights[a * n + b] === 0 && weights[b * n + a] === 0) return;
    const [there, back] = [units.of(weights[a * n + b]), units.of(weights[b * n + a])];
    shared += units.of(Math.min(weights[a * n + b], weights[b * n + a]));
    if (there > back) arcs.push({ from: a, to: b, cost: there - back });
    if (back > there) arcs.push({ from: b, to: a, cost: back - there });
  });
  return { arcs, shared };
}

/** What an order loses by the arcs that it goes against. */
function lossOf(arcs: readonly Preference[], order: Solution): bigint {
  const positions = positionsOf(order);
  return sum(arcs.flatMap(({ from, to, cost }) => (positions[from] > positions[to] ? cost : [])));
}

/** Takes the arcs by falling x, then by falling cost, and keeps each that closes no cycle. */
function greedyOrder(graph: Digraph, arcs: readonly Preference[], x: ArrayLike<number>): Int32Array {
  const isKept = new Uint8Array(arcs.length);
  const isUsed = (arc: number): boolean => isKept[arc] === 1;
  for (const arc of [...arcs.keys()].sort((a, b) => x[b] - x[a] || Number(arcs[b].cost - arcs[a].cost))) {
    if (!graph.reach(arcs[arc].to, isUsed).has(arcs[arc].from)) isKept[arc] = 1;
  }
  return Int32Array.from(graph.topologicalOrder(isUsed));
}

/** A strongly connected component, with its items numbered from 0. */
interface Component {
  readonly items: readonly number[];
  readonly arcs: readonly Preference[];
  /** The best order known. */
  order: Int32Array;
}

function componentsOf(n: number, arcs: readonly Preference[], start: Solution): Component[] {
  const graph = new Digraph(n, arcs);
  const positions = positionsOf(start);
  return graph.components().map((items) => {
    items.sort((a, b) => positions[a] - positions[b]);
    const numbers = new Map(items.map((item, number) => [item, number]));
    const inside = items.flatMap((item, from) =>
      graph.leaving[item].flatMap((arc) => {
        const to = numbers.get(arcs[arc].to);
        return to === undefined ? [] : { from, to, cost: arcs[arc].cost };
      }),
    );
    return { items, arcs: inside, order: Int32Array.from(items.keys()) };
  });
}

function arcProgramme({ items, arcs }: Component): Programme {
  const graph = new Digraph(items.length, arcs);
  const costs = arcs.map(({ cost }) => cost);
  const total = sum(costs);
  return {
    costs,
    undecided: new KeptArcs(graph),
    earnedBy: (order) => total - lossOf(arcs, order),
    ordersFrom: (x) => [greedyOrder(graph, arcs, x)],
    violatedCuts: (x) => violatedCycles(graph, x),
  };
}

/** A sparse graph may have a dense core, for which triangles are much faster. */
function programmeOf(instance: Instance, units: Units, component: Component): Programme {
  const { items, arcs } = component;
  const n = items.length;
  if (n > MOST_ITEMS || isSparse(n, arcs.length)) return arcProgramme(component);
  const weights = new Float64Array(n * n).map(
    (_, entry) => instance.weights[items[Math.floor(entry / n)] * instance.n + items[entry % n]],
  );
  return pairProgramme({ ...instance, n, weights, labels: undefined }, units);
}

function* prove(relax: Relax, instance: Instance, { start, goOn }: ProofRequest): Task<Proof> {
  const units = new Units(instance);
  const { arcs, shared } = preferencesOf(instance, units);
  const most = shared + sum(arcs.map(({ cost }) => cost));
  // In this order of the components, every arc between two of them is earned.
  const components = componentsOf(instance.n, arcs, start);
  const cyclic = components.filter(({ items }) => items.length > 1).sort((a, b) => a.arcs.length - b.arcs.length);
  // With fractional weights each component may miss its optimum by its margin, so they share one.
  const margin = units.isWhole ? units.margin : units.margin / BigInt(cyclic.length || 1);
  let earned = most - sum(cyclic.map((component) => lossOf(component.arcs, component.order)));
  let bound = most;
  let proven = true;
  for (const [k, component] of cyclic.entries()) {
    const programme = programmeOf(instance, units, component);
    // What the component would earn if it lost no arc.
    const all = mostEarned(programme.costs, programme.undecided);
    const others = { earned: earned + lossOf(component.arcs, component.order) - all, bound: bound - all };
    const search = new BranchAndCut(programme, relax(programme.undecided), {
      start: component.order,
      goOn,
      margin,
      describe: (own, ownBound) => describeProof(units, others.earned + own, others.bound + ownBound),
    });
    const proof = yield* portion(search.prove(), k / cyclic.length, (k + 1) / cyclic.length);
    const own = programme.earnedBy(proof.solution);
    component.order = proof.solution;
    earned = others.earned + own;
    bound = others.bound + (proof.proven ? own : proof.bound);
    proven = proof.proven;
    if (!proven) break;
  }
  const order = components.flatMap(({ items, order }) => Array.from(order, (number) => items[number]));
  const solution = Int32Array.from(lossOf(arcs, order) < lossOf(arcs, start) ? order : start);
  return { solution, bound: units.toValue(bound), proven };
}

/** Branch and cut over the arcs alone, one strongly connected component at a time. It takes no `weights` or `near`. */
export function sparseProver(highs: Highs, instance: Instance): Prover {
  let relaxation: Relaxation | undefined;
  const relax: Relax = (bounds) => {
    relaxation?.dispose();
    relaxation = new Relaxation(highs, bounds);
    return relaxation;
  };
  return {
    outrunsSearch: true,
    prove: (request) => prove(relax, instance, request),
    dispose: () => relaxation?.dispose(),
  };
}
