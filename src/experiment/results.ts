import type { ColumnTable } from "arquero";
import { arquero } from "../tables/arquero.js";
import { describeAlgorithm, describeBudget } from "./describe.js";
import type { Families } from "./instances.js";
import type { StoredMeasure } from "./outcome.js";
import { MEASURE_COLUMNS } from "./outcome.js";
import type { Plan } from "./plan.js";
import type { RunKey } from "./rows.js";

/** A finished run, as the journal holds it. */
export interface Result extends RunKey {
  seed: number;
  value: number;
  evaluations: number;
  seconds: number;
  iterations: number;
  /** The evaluations it was allowed, if they were limited. */
  budget: number | null;
  /** Of the package that made the run. */
  version: string;
  /** Of a user's function. */
  calls?: number;
  /** Of the algorithm "exact". */
  bound?: number | null;
  proven?: boolean;
  /** Of a user's own algorithm. */
  overspent?: boolean;
  solution: number[];
  measures?: StoredMeasure[];
  titles?: Record<string, string>;
  /** Runs that an earlier version stored have none. */
  convergence?: [evaluations: number, seconds: number, value: number][];
}

const RUN_COLUMNS = [
  "instance",
  "algorithm",
  "run",
  "seed",
  "value",
  "evaluations",
  "seconds",
  "iterations",
  "budget",
] as const;

const groupOf = (instance: string, algorithm: string): string => JSON.stringify([instance, algorithm]);

/** The finished runs of a plan, in memory, each at most once. */
export class Results {
  size = 0;
  /** They decide no result, and so are no part of the plan. */
  families: Families = new Map();
  private readonly groups = new Map<string, Result[]>();

  constructor(readonly plan: Plan) {
    for (const instance of plan.instances) {
      for (const algorithm of plan.algorithms) this.groups.set(groupOf(instance.name, algorithm.name), []);
    }
  }

  add(result: Result): void {
    const group = this.groups.get(groupOf(result.instance, result.algorithm));
    if (!group || group[result.run] || result.run < 1 || result.run > this.plan.runs) return;
    group[result.run] = result;
    this.size++;
  }

  /** Replaces the families, unless there are none. */
  setFamilies(families: Families): void {
    if (families.size > 0) this.families = families;
  }

  /** Called often while runs are made, and `close` at the end. Memory needs neither. */
  checkpoint(): void {}

  close(): void {}

  has({ instance, algorithm, run }: RunKey): boolean {
    return this.groups.get(groupOf(instance, algorithm))?.[run] !== undefined;
  }

  /** The finished runs of one algorithm on one instance, in order. */
  of(instance: string, algorithm: string): Result[] {
    return Object.values(this.groups.get(groupOf(instance, algorithm)) ?? []);
  }

  /** Every finished run, those that only set budgets included. */
  all(): Result[] {
    return [...this.groups.values()].flat();
  }

  runs(): ColumnTable {
    const rows = this.reported();
    const instances = new Map(this.plan.instances.map((instance) => [instance.name, instance]));
    return arquero().table({
      ...columns(rows, RUN_COLUMNS),
      ...columns(
        rows.flatMap((row) => instances.get(row.instance) ?? []),
        ["problem", "n", "sense"],
      ),
      ...columns(rows, ["version"]),
      ...(rows.some(({ calls }) => calls !== undefined) && columns(rows, ["calls"])),
      ...(rows.some(({ proven }) => proven !== undefined) && columns(rows, ["bound", "proven"])),
      ...(this.plan.algorithms.some(({ options }) => options.run !== undefined) && columns(rows, ["overspent"])),
      ...this.familyColumn(rows.map(({ instance }) => instance)),
    });
  }

  solutions(): ColumnTable {
    return arquero().table(columns(this.reported(), ["instance", "algorithm", "run", "value", "solution"]));
  }

  measures(): ColumnTable {
    const rows = this.reported().flatMap(({ instance, algorithm, run, measures = [] }) =>
      measures.map((cells) => [instance, algorithm, run, ...cells]),
    );
    const table = tableOf(["instance", "algorithm", "run", ...MEASURE_COLUMNS], rows);
    const titles = new Map(this.reported().flatMap(({ titles = {} }) => Object.entries(titles)));
    const title = Array.from(table.array("measure"), (name) => titles.get(name) ?? null);
    return titles.size > 0 ? table.assign({ title }) : table;
  }

  convergence(): ColumnTable {
    const senses = new Map(this.plan.instances.map(({ name, sense }) => [name, sense]));
    const rows = this.reported().flatMap(({ instance, algorithm, run, convergence = [] }) =>
      convergence.map((milestone) => [instance, algorithm, run, ...milestone, senses.get(instance)]),
    );
    return tableOf(["instance", "algorithm", "run", "evaluations", "seconds", "value", "sense"], rows);
  }

  /** Those of the plan, whether or not they have runs yet. */
  algorithms(): ColumnTable {
    const reported = this.plan.algorithms.filter(({ budgetOnly }) => !budgetOnly);
    const rows = reported.map((each) => [each.name, describeAlgorithm(each), describeBudget(each)]);
    return tableOf(["algorithm", "description", "budget"], rows);
  }

  instances(): ColumnTable {
    const { instances } = this.plan;
    const instance = instances.map(({ name }) => name);
    return arquero().table({
      instance,
      ...columns(instances, ["problem", "n", "sense"]),
      ...this.familyColumn(instance),
    });
  }

  private familyColumn(instances: string[]): Record<string, unknown[]> {
    return this.families.size > 0 ? { family: instances.map((name) => this.families.get(name) ?? null) } : {};
  }

  private reported(): Result[] {
    const hidden = this.plan.algorithms.filter(({ budgetOnly }) => budgetOnly).map(({ name }) => name);
    return this.all().filter(({ algorithm }) => !hidden.includes(algorithm));
  }
}

function tableOf(names: string[], rows: unknown[][]): ColumnTable {
  return arquero().table(Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])])));
}

function columns<Row>(rows: Row[], names: readonly (keyof Row)[]): Record<string, unknown[]> {
  return Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name] ?? null)]));
}
