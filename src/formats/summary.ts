import type { Instance } from "../core/problem.js";
import { asProblem } from "./as-problem.js";
import { shortPath } from "./locate.js";
import { notify, type Origin, type ParsedInstance, type ReaderOptions, type ReadOptions } from "./text/source.js";
import { counted } from "./text/words.js";

const SHOWN_OMISSIONS = 6;

const SUBJECTS: Readonly<Record<string, (n: number) => string>> = {
  lop: (n) => `${n} items`,
  tsp: (n) => `a TSP of ${n} cities`,
  "max-tsp": (n) => `a MAX-TSP of ${n} cities`,
  qubo: (n) => `a QUBO of ${n} variables, to minimise,`,
  "max-qubo": (n) => `a QUBO of ${n} variables, to maximise,`,
  qap: (n) => `a QAP of ${n} facilities`,
  maxcut: (n) => `a Max-Cut graph of ${n} vertices`,
};

function transposed(instance: Instance): Instance {
  const { n, weights } = instance;
  return { ...instance, weights: weights.map((_, entry) => weights[(entry % n) * n + Math.floor(entry / n)]) };
}

/** Runs a reader, gives its instance the problem that was asked for, and tells `onRead` what came of it. */
export function readAndReport(
  origin: Origin,
  options: ReadOptions,
  read: (options: ReaderOptions) => ParsedInstance,
): Instance {
  const leftOut: string[] = [];
  const { description, plain, ...given } = read({ ...options, leftOut: options.onRead && leftOut });
  const stated = asProblem(origin, options, given, plain);
  const isTurned = options.transpose && stated.problem.name === "lop";
  if (options.transpose && !isTurned) notify(origin, options, "--transpose has no effect, since this is no LOP");
  const instance = isTurned ? transposed(stated) : stated;
  const hidden = leftOut.splice(SHOWN_OMISSIONS);
  if (hidden.length > 0) leftOut.push(counted(hidden.length, "other part"));
  const omissions = leftOut.length > 0 ? `; left out ${leftOut.join("; ")}` : "";
  // Where a bundled instance lies is of no interest.
  const subject = shortPath(origin.path);
  options.onRead?.(
    `${subject}: read ${SUBJECTS[instance.problem.name](instance.n)} ${description}${isTurned ? ", transposed" : ""}${omissions}`,
  );
  return instance;
}
