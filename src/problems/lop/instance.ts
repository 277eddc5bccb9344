import { checkList, quote, SmorphError } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import { MAX_WEIGHT, sizeFault } from "../../core/limits.js";
import { checkOptions, type Notices } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { checkInstance, instanceIn } from "../../core/shapes.js";
import { checkPermutation } from "../../spaces/permutations.js";
import { checkIsList, instanceFor } from "../value.js";
import { normalized, objective } from "./objective.js";
import { lopProblem } from "./problem.js";

/** The names of an instance made from a matrix, and of its items. */
export interface MatrixOptions {
  /** Default: "matrix", or "table" for a table. */
  name?: string;
  /** One name an item, for nested arrays. */
  labels?: readonly string[];
}

function checkLabels(labels: readonly string[], n: number): void {
  if (labels.length !== n) throw new SmorphError(`there are ${labels.length} labels for ${n} items`);
  const seen = new Set<string>();
  for (const label of labels) {
    if (seen.has(label)) throw new SmorphError(`two items are labelled ${quote(label)}`);
    seen.add(label);
  }
}

export function fromMatrix(rows: readonly ArrayLike<number>[], options: MatrixOptions = {}): Instance {
  const { name = "matrix" } = options;
  checkList("the matrix", rows);
  const n = rows.length;
  const fault = sizeFault(n);
  if (fault) throw new SmorphError(fault);
  const labels = options.labels && Array.from(options.labels, String);
  if (labels) checkLabels(labels, n);
  const weights = new Float64Array(n * n);
  for (const [a, row] of rows.entries()) {
    if (row?.length !== n)
      throw new SmorphError(`row ${a} has ${row?.length ?? "no"} numbers, but there are ${n} rows`);
    for (let b = 0; b < n; b++) {
      if (!Number.isFinite(row[b]) || Math.abs(row[b]) > MAX_WEIGHT) {
        const cause = Number.isFinite(row[b]) ? `is beyond the limit of ±${MAX_WEIGHT}` : "is not a number";
        throw new SmorphError(`row ${a}, column ${b}: ${quote(row[b])} ${cause}`);
      }
      weights[a * n + b] = row[b];
    }
  }
  return { problem: lopProblem, name, n, weights, ...(labels && { labels }) };
}

/** An instance from a square matrix, in which rows[a][b] is earned when item a comes before item b. */
export function from(rows: readonly ArrayLike<number>[], options: MatrixOptions & Notices = {}): Instance {
  checkOptions("from", options, ["name", "labels"]);
  return fromMatrix(rows, options);
}

/** The instance, or a snapshot's, which must be an LOP. */
export function lopIn(subject: InstanceLike): Instance {
  const instance = instanceIn(subject);
  checkInstance(instance);
  if (instance.problem.name === lopProblem.name) return instance;
  throw new SmorphError(`expected an instance of the LOP, not of ${instance.problem.name}`);
}

export function checkOrder({ n }: Instance, order: Solution): void {
  checkIsList(order);
  checkPermutation(order, n);
}

export function labelOf({ labels }: Instance, item: number): string {
  return labels?.[item] ?? String(item);
}

/** The sum of the weights from each item to every later one. The order is checked. */
export function value(subject: InstanceLike, order: Solution): number {
  const instance = lopIn(subject);
  checkOrder(instance, order);
  return objective(instance, order);
}

/** The instance with a zero diagonal and the smaller weight of each pair taken from both. It ranks orders alike. */
export function normalize(instance: InstanceLike): Instance {
  return normalized(instanceFor([lopProblem.name], instance));
}
