import { signOf, toleranceAt } from "../core/landscape.js";
import type { Measure } from "../core/measure.js";
import { isSaturated } from "../core/measure.js";
import { landscapeOf } from "../core/problem.js";
import type { Trace } from "../core/run.js";
import { formatDuration } from "../display/durations.js";
import type { Pace } from "../instrument/pace/result.js";
import { exactOptimum, solvingCost } from "../landscape/exact/global-optima.js";
import { lossText, paceResultText } from "./pace-text.js";
import { amount, comparisonWithBestKnown, counted, firstItemsOf, paragraph, percent, rounded, whole } from "./words.js";

/** A summary of a trace or a pace study, as paragraphs of plain text. */
export interface Reading {
  /** What was found, and how good it is. */
  result: string;
  /** From a pace study: where and why SMorph lost the best solution, or that it kept it. Empty for a trace. */
  loss: string;
  /** What the trace's exact columns show. */
  morph: string;
  /** What the probes of autocorrelation, neutrality and local optima show, where they ran. */
  landscape: string;
}

/** The most basic operations that the summary may spend on proving the optimum. */
const PROOF_WORK = 1e8;

async function qualityText(run: Trace): Promise<string> {
  const landscape = landscapeOf(run.target);
  if (solvingCost(landscape) <= PROOF_WORK) {
    const { value, count } = await exactOptimum(landscape, { list: 1 });
    const gap = Math.abs(value - landscape.value(run.solution));
    if (gap > toleranceAt(landscape, value))
      return `An exact search shows that the optimum is better by ${amount(gap)}.`;
    const equals = count === 1 ? "no other solution equals it" : `${whole(count)} solutions have this value`;
    return `An exact search proves it optimal; ${equals}.`;
  }
  return comparisonWithBestKnown(run, run.value) ?? "It is not proven optimal.";
}

async function resultText(run: Trace): Promise<string> {
  const { algorithm, seed, n, value, ranking, target } = run;
  const goal = landscapeOf(target).sense === "max" ? "higher" : "lower";
  const cost = `${counted(run.iterations, "step")} and ${counted(run.evaluations, "evaluation")}`;
  return paragraph(
    `On this instance (${target.problem.name}, n = ${n}), ${algorithm} with seed ${seed} found a solution`,
    `of value ${whole(value)} (${goal} is better).`,
    await qualityText(run),
    firstItemsOf(ranking),
    `The morph took ${cost}, in ${formatDuration(run.seconds)}.`,
  );
}

function morphText({ steps, iterations, target, initial }: Trace): string {
  if (iterations === 0 && initial !== undefined) return "The two instances are the same.";
  if (iterations === 0) return "The easy instance was the target already, so the first solution is optimal.";
  const column = (name: string): number[] => Array.from(steps.array(name) as ArrayLike<number>);
  const [moved, values, manhattan] = ["moved", "targetValue", "manhattan"].map(column);
  const moves = [...moved.keys()].filter((step) => moved[step] > 0);
  const gain = signOf(landscapeOf(target)) * (values[iterations] - values[0]);
  const halfway = manhattan.findIndex((left) => left <= manhattan[0] / 2);
  const [correlation] = column("targetCorrelation");
  const rho = column("autocorrelation").filter((value) => value !== null);
  const [first, last] = [1 - rho[0], 1 - rho[rho.length - 1]];
  const largestChange = rho.reduce((widest, value) => Math.max(widest, Math.abs(1 - value - last)), 0) / last;
  return paragraph(
    moves.length === 0
      ? "The first solution never moved."
      : `The solution moved at ${whole(moves.length)} of ${counted(iterations, "step")}, last at step ${whole(moves[moves.length - 1])}, ` +
          `and ended ${gain === 0 ? "as good as" : `${amount(Math.abs(gain))} ${gain > 0 ? "better" : "worse"} than`} it began.`,
    `Half of the missing weight was in place at step ${whole(halfway)} (${percent(halfway / iterations)} of the way).`,
    correlation !== null &&
      `The ${initial === undefined ? "easy" : "initial"} instance's objective had a correlation of ${correlation.toFixed(3)} with the target's.`,
    rho.length > 1 &&
      (largestChange < 1e-9
        ? `Ruggedness was ${rounded(last)} throughout.`
        : `Ruggedness went from ${amount(first, 4)} to ${amount(last, 4)}, and was never more than ${percent(largestChange)} from its last value.`),
  );
}

type Row = Measure & { measure: string; value: number };

/** How a measure changed from the first snapshot to the last. It "rose" or "fell" only if the intervals are apart. */
function trend(subject: string, rows: Row[], format: (value: number) => string): string | undefined {
  if (rows.length === 0) return undefined;
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (isSaturated(last.note)) return `${subject} was too small to measure at the end: under ${format(last.high ?? 1)}.`;
  const [from, to] = [format(first.value), format(last.value)];
  if (from === to) return `${subject} was ${to}${rows.length > 1 ? " at both ends" : ""}.`;
  const isBelow = (a: Row, b: Row): boolean => a.high !== null && b.low !== null && a.high < b.low;
  if (isBelow(first, last)) return `${subject} rose from ${from} to ${to}.`;
  if (isBelow(last, first)) return `${subject} fell from ${from} to ${to}.`;
  const doubt =
    first.low === null || last.low === null ? "too few kinds of sample for intervals" : "intervals that overlap";
  return `${subject} went from ${from} to ${to}, with ${doubt}.`;
}

const TRENDS: Record<string, [subject: string, format: (value: number) => string]> = {
  localAutocorrelation: ["The autocorrelation of walks from the solution", (rho) => amount(rho, 4)],
  localNeutrality: ["The share of its neighbours with an equal value", percent],
  optimaDistance: ["The mean distance between two local optima", rounded],
  successRate: ["The share of climbs that do as well as SMorph", percent],
};

function landscapeText({ measures }: Trace): string {
  const rows = (measures.objects() as Row[]).filter((row) => Object.hasOwn(TRENDS, row.measure) && row.value !== null);
  const scaled = new Set(rows.flatMap(({ note }) => /scaled down to (\d+ \w+)/.exec(note ?? "")?.[1] ?? []));
  const of = (name: string): Row[] => rows.filter(({ measure }) => measure === name);
  return paragraph(
    ...Object.entries(TRENDS).map(([name, [subject, format]]) => trend(subject, of(name), format)),
    scaled.size > 0 && `At this size, sampling at each snapshot was scaled down to ${[...scaled].join(" and ")}.`,
  );
}

/** What a trace or a pace study shows, in a few sentences computed from it. */
export async function readingOf(subject: Trace | Pace): Promise<Reading> {
  const run = "run" in subject ? subject.run : subject;
  const found =
    "run" in subject
      ? { result: paceResultText(subject), loss: lossText(subject) }
      : { result: await resultText(run), loss: "" };
  return { ...found, morph: morphText(run), landscape: landscapeText(run) };
}
