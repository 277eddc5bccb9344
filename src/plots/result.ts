import { isPromise, isRecord, quote, SmorphError } from "../core/errors.js";

/** The members by which a figure knows each function's result. */
const MEMBERS = {
  trace: ["steps", "snapshots", "target"],
  pace: ["crossings", "steps", "run"],
  barrierTree: ["peaks", "method"],
  landscapeAlong: ["moments", "run"],
  pathBetween: ["solutions", "values", "saddle"],
  anytime: ["curves", "against"],
  rankAlgorithms: ["ranks", "pairs"],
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
  solve: ["algorithm", "solution"],
};

export type Source = keyof typeof MEMBERS;

export function isResultOf(source: Source, value: unknown): boolean {
  return isRecord(value) && MEMBERS[source].every((member) => value[member] != null);
}

/** The function that a value is the result of. */
export function sourceOf(value: unknown): Source | undefined {
  return (Object.keys(MEMBERS) as Source[]).find((each) => isResultOf(each, value));
}

/** Where the result that a figure needs lies inside another. */
const HINTS: Record<string, string> = {
  "trace pace": "give its run",
  "barrierTree pace": "give pace the option landscape: true",
  "barrierTree trace": "give it await landscapeAlong(run)",
  "pace trace": "for a stored study, give readTrace the option { study: true }",
  "optimaNetwork exhaustive": "give its network",
};

export function wrongResult(figure: string, source: Source, value: unknown): SmorphError {
  const given = sourceOf(value);
  const hint = isPromise(value) ? "await it" : HINTS[`${source} ${given}`];
  const what = given ? `that of ${given}` : quote(value);
  return new SmorphError(`${figure} takes the result of ${source}, not ${what}${hint ? `; ${hint}` : ""}`);
}

export function checkResult(figure: string, source: Source, value: unknown): void {
  if (!isResultOf(source, value)) throw wrongResult(figure, source, value);
}
