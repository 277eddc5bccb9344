import { isPromise, isRecord, quote, SmorphError } from "./errors.js";
import type { Trace, TraceLike } from "./run.js";

/** The members by which each function's result is known, since a stored result has no tag. The first that fits counts. */
const MEMBERS = {
  trace: ["steps", "snapshots", "target"],
  pace: ["crossings", "steps", "run"],
  experiment: ["runs", "solutions", "algorithms", "failures"],
  barrierTree: ["peaks", "method"],
  landscapeAlong: ["moments", "run"],
  pathBetween: ["solutions", "values", "saddle"],
  anytime: ["curves", "against"],
  rankAlgorithms: ["ranks", "pairs"],
  familyTable: ["rows", "latex", "source"],
  valueDistribution: ["values", "measures"],
  autocorrelation: ["byLag"],
  informationContent: ["byEpsilon"],
  evolvability: ["cloud"],
  fitnessDistance: ["points", "measures"],
  spectrum: ["byOrder", "measures"],
  optimaNetwork: ["monotonic"],
  trajectoryNetwork: ["groups", "nodes", "edges"],
  exhaustive: ["optima", "network"],
  localOptima: ["optima", "measures"],
  measureLandscape: ["measures", "neighborhood", "sense"],
  exactOptimum: ["value", "count", "solutions"],
  landscapeOf: ["space", "neighborhood", "sense"],
  readInstance: ["problem", "weights", "n"],
  solve: ["algorithm", "value", "solution"],
};

export type Source = keyof typeof MEMBERS;

export function isResultOf(source: Source, value: unknown): boolean {
  return isRecord(value) && MEMBERS[source].every((member) => value[member] != null);
}

/** The function that a value is the result of. */
export function sourceOf(value: unknown): Source | undefined {
  return (Object.keys(MEMBERS) as Source[]).find((each) => isResultOf(each, value));
}

/** Where the result that a function needs lies inside another. */
const HINTS: Record<string, string> = {
  "barrierTree pace": "give pace the option landscape: true",
  "barrierTree trace": "give it await landscapeAlong(run)",
  "pace trace": "for a stored study, give readTrace the option { study: true }",
  "optimaNetwork exhaustive": "give its network",
};

export function wrongResult(call: string, source: Source, value: unknown): SmorphError {
  const given = sourceOf(value);
  const hint = isPromise(value) ? "await it" : HINTS[`${source} ${given}`];
  const what = given ? `that of ${given}` : quote(value);
  return new SmorphError(
    `${call} takes the result of ${source === "trace" ? "trace or pace" : source}, not ${what}${hint ? `; ${hint}` : ""}`,
  );
}

export function checkResult(call: string, source: Source, value: unknown): void {
  if (!isResultOf(source, value)) throw wrongResult(call, source, value);
}

export const isStudy = <Subject>(value: Subject): value is Extract<Subject, { run: Trace }> =>
  isResultOf("pace", value);

/** A trace, or the run of a pace study. */
export function traceIn(call: string, subject: TraceLike): Trace {
  const run = isResultOf("trace", (subject as { run?: Trace })?.run) ? (subject as { run: Trace }).run : subject;
  checkResult(call, "trace", run);
  return run as Trace;
}
