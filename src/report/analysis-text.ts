import { signOf, toleranceAt } from "../core/landscape.js";
import type { Measure } from "../core/measure.js";
import { isSaturated, withoutAdvice } from "../core/measure.js";
import { landscapeOf } from "../core/problem.js";
import { isStudy, traceIn } from "../core/results.js";
import type { Trace } from "../core/run.js";
import { formatDuration } from "../display/durations.js";
import { descriptionOf } from "../instrument/descriptions.js";
import type { Pace } from "../instrument/pace/result.js";
import { type ExactOptimum, optimumIfQuick } from "../landscape/exact/global-optima.js";
import type { FitnessDistance } from "../landscape/fitness-distance.js";
import { helpCaveat, roundingCaveat } from "./caveats.js";
import { lossText, paceResultText } from "./pace-text.js";
import { tiesOf } from "./study-summary.js";
import {
  amount,
  comparisonWithBestKnown,
  counted,
  firstItemsOf,
  paragraph,
  percent,
  roughPercent,
  rounded,
  whole,
} from "./words.js";

/** A summary of a trace or a pace study, as paragraphs of plain text. */
export interface Reading {
  /** What was found, and how good it is. */
  result: string;
  /** From a pace study: when SMorph's final gap arose and why, or that it has none. Empty for a trace. */
  loss: string;
  /** What the trace's exact columns show. */
  morph: string;
  /** What the probes of autocorrelation, neutrality and local optima show, and any of your own that has a title. */
  landscape: string;
}

function qualityText(run: Trace, optimum: ExactOptimum | undefined): string {
  if (!optimum) return comparisonWithBestKnown(run, run.value) ?? "It is not proven optimal.";
  const landscape = landscapeOf(run.target);
  const { value, count } = optimum;
  const gap = Math.abs(value - landscape.value(run.solution));
  if (gap > toleranceAt(landscape, value)) return `An exact search shows that the optimum is better by ${amount(gap)}.`;
  const equals = count === 1 ? "no other solution equals it" : `${whole(count)} solutions have this value`;
  return `An exact search proves it optimal; ${equals}.`;
}

function resultText(run: Trace, optimum: ExactOptimum | undefined): string {
  const { algorithm, seed, n, value, ranking, target } = run;
  const goal = landscapeOf(target).sense === "max" ? "higher" : "lower";
  const cost = `${counted(run.iterations, "step")} and ${counted(run.evaluations, "evaluation")}`;
  return paragraph(
    roundingCaveat(run),
    helpCaveat(run),
    `On this instance (n = ${n}), ${algorithm} with seed ${seed} ${helpCaveat(run) ? "ended on" : "found"} a solution`,
    `of value ${whole(value)} (${goal} is better).`,
    qualityText(run, optimum),
    firstItemsOf(ranking),
    `The morph took ${cost}, in ${formatDuration(run.seconds)}.`,
  );
}

function morphText({ steps, iterations, target, initial }: Trace): string {
  if (iterations === 0 && initial !== undefined) return "The two instances are the same.";
  if (iterations === 0) return "The easy instance was the target already, so the first solution is optimal.";
  if (steps.get("hamming", 0) === 0) return "There was nothing to restore, so the run was one search of the target.";
  const column = (name: string): number[] => Array.from(steps.array(name) as ArrayLike<number>);
  const [moved, values, manhattan] = ["moved", "targetValue", "manhattan"].map(column);
  const moves = [...moved.keys()].filter((step) => moved[step] > 0);
  const gain = signOf(landscapeOf(target)) * (values[iterations] - values[0]);
  const halfway = manhattan.findIndex((left) => left <= manhattan[0] / 2);
  const [correlation] = column("targetCorrelation");
  const [rho, shares] = ["autocorrelation", "gradientShare"].map((name) =>
    column(name).filter((value) => value !== null),
  );
  const [first, last] = [1 - rho[0], 1 - rho[rho.length - 1]];
  const largestChange = rho.reduce((widest, value) => Math.max(widest, Math.abs(1 - value - last)), 0) / last;
  const paragraphs = [
    paragraph(
      "The distance to the target counts the weights that still differ (Hamming), or adds up their differences (Manhattan) or squared differences (Euclidean).",
      `Half of the missing weight was in place at step ${whole(halfway)}, ${roughPercent(halfway / iterations)} of the way.`,
    ),
    moves.length === 0
      ? "The first solution never moved."
      : `The solution moved at ${whole(moves.length)} of ${counted(iterations, "step")}. Its value on the target, or objective, ` +
        `ended ${gain === 0 ? "as good as" : `${amount(Math.abs(gain))} ${gain > 0 ? "better" : "worse"} than`} it began.`,
    rho.length > 1 &&
      paragraph(
        "Ruggedness is 1 − ρ(1), where ρ(1) is the correlation between the values before and after a random move. Near 0 is smooth.",
        largestChange < 1e-9
          ? `It was ${rounded(last)} throughout.`
          : `It went from ${rounded(first)} to ${rounded(last)}, and was never more than ${roughPercent(largestChange)} from its last value.`,
      ),
    shares.length > 0 &&
      `The gradient share is the part of the variance in value that is easy to optimise, by sorting or one variable at a time. It ended at ${roughPercent(shares[shares.length - 1])}.`,
    correlation !== null &&
      `The correlation with the target, over all solutions, says how alike two instances value them. It began at ${correlation.toFixed(3)}.`,
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

type Row = Measure & { measure: string; value: number };

/** How a measure changed from the first snapshot to the last. It "rose" or "fell" only if the intervals are apart. */
function trend(rows: Row[], format: (value: number) => string): string {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (isSaturated(last.note)) return `It was too small to measure at the end: under ${format(last.high ?? 1)}.`;
  const [from, to] = [format(first.value), format(last.value)];
  if (from === to) return `It was ${to}${rows.length > 1 ? " at both ends" : ""}.`;
  const isBelow = (a: Row, b: Row): boolean => a.high !== null && b.low !== null && a.high < b.low;
  if (isBelow(first, last)) return `It rose from ${from} to ${to}.`;
  if (isBelow(last, first)) return `It fell from ${from} to ${to}.`;
  const doubt =
    first.low === null || last.low === null ? "too few kinds of sample for intervals" : "intervals that overlap";
  return `It went from ${from} to ${to}, with ${doubt}.`;
}

/** A paragraph for each measure that has a definition, or that the user's probe gave a title. */
function landscapeText({ measures, descriptions = {} }: Trace): string {
  const rows = (measures.objects() as Row[]).filter(({ value }) => value !== null);
  const paragraphs = [...new Set(rows.map(({ measure }) => measure))].flatMap((name) => {
    const {
      label,
      unit,
      definition = Object.hasOwn(descriptions, name) && `A probe measured “${label}”.`,
    } = descriptionOf(name, descriptions);
    const own = rows.filter(({ measure }) => measure === name);
    const { note } = own[own.length - 1];
    const caveat = note && !isSaturated(note) && `(Note: ${withoutAdvice(note)}.)`;
    return definition
      ? paragraph(definition, trend(own, unit === "share" ? percent : (value) => amount(value, 4)), caveat)
      : [];
  });
  return paragraphs.join("\n\n");
}

/**
 * What a trace or a pace study shows, in a few sentences computed from it. With the `valley` that `summaryOf` takes, a
 * study's result counts the solutions that tie.
 */
export async function readingOf(subject: Trace | Pace, valley?: FitnessDistance): Promise<Reading> {
  const run = traceIn("readingOf", subject);
  const found = isStudy(subject)
    ? { result: paceResultText(subject, valley && tiesOf(subject, valley)), loss: lossText(subject) }
    : { result: resultText(run, await optimumIfQuick(landscapeOf(run.target))), loss: "" };
  return { ...found, morph: morphText(run), landscape: landscapeText(run) };
}
