import type { Run } from "../core/run.js";
import { formatDuration } from "../display/durations.js";

/** Escapes control characters, since those in a user's label or file name would act on the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** A run as a few lines of text. */
export function describeRun(run: Run, bestKnown: number | undefined): string {
  const gap = bestKnown ? (100 * (bestKnown - run.value)) / bestKnown : 0;
  const fields = {
    instance: `${printable(run.instance)} (n = ${run.n})`,
    algorithm: `${run.algorithm}, seed ${run.seed}`,
    ...(run.neighborhood && { neighborhood: run.neighborhood }),
    ...(run.intervention && { intervention: `in step ${run.intervention.iteration}` }),
    value: run.value,
    ...(run.proven !== undefined && {
      bound: run.proven ? "proven optimal" : `${run.bound ?? "none"} (not proven optimal)`,
    }),
    ...(bestKnown && { "best known": `${bestKnown} (gap ${gap.toFixed(3)}%)` }),
    iterations: run.iterations,
    evaluations: run.evaluations,
    time: formatDuration(run.seconds),
    solution: run.solution.join(" "),
  };
  const lines = Object.entries(fields).map(([name, value]) => `${name.padEnd(13)}${value}`);
  const ranking = run.ranking?.map((label, place) => `${String(place + 1).padStart(4)}  ${printable(label)}`);
  return [...lines, ...(ranking ? ["ranking", ...ranking] : [])].join("\n");
}
