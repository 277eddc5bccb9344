import { SmorphError } from "../core/errors.js";
import { signOf } from "../core/landscape.js";
import { landscapeUnder, wordingOf } from "../core/problem.js";
import { checkResult } from "../core/results.js";
import { offsetOf } from "../core/run.js";
import { formatDuration } from "../display/durations.js";
import { markdown, type Prose } from "../display/prose.js";
import { bestKnown } from "../formats/benchmarks/best-known.js";
import { gapOrigin } from "../instrument/pace/measures.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import type { FitnessDistance } from "../landscape/fitness-distance.js";
import { isAsGood } from "../landscape/local-optima.js";
import { GivenScale } from "../plots/given-scale.js";
import { quantile } from "../stats/quantile.js";
import { helpCaveat, roundingCaveat } from "./caveats.js";
import { finderOf } from "./pace-text.js";
import { amount, firstItemsOf, paragraph, percent, roughPercent, whole } from "./words.js";

/** How hill climbs from random solutions fare against the best solution. */
interface Climbs {
  count: number;
  successes: number;
  /** The median climb's, in units of value. */
  gap: number;
  /** The best climb's value, if it beats the study's best, as it can where the study's search was short. */
  better?: number;
  /** Whether a climb with the best value was measured as away from the best, which makes the distances misleading. */
  missesTies: boolean;
}

/** The least share of successful climbs for each verdict. */
const DIFFICULTY: [least: number, verdict: string][] = [
  [1, "is easy: every hill climb from a random start reached the best value"],
  [0.5, "is easy: most hill climbs from a random start reach the best value"],
  [
    0.05,
    "has several local optima, but is not hard: repeated hill climbs from random starts soon reach the best value",
  ],
  [Number.MIN_VALUE, "is rich in local optima: hill climbs from random starts rarely reach the best value"],
  [0, "is rich in local optima: none of our hill climbs from random starts reached the best value"],
];
/** The correlation from which the better local optima are said to lie nearer to the best. */
const CLEAR_CORRELATION = 0.3;

function climbsOf({ best, run }: Pace, { points }: FitnessDistance): Climbs {
  const landscape = landscapeUnder(run.target);
  const gaps = points.map(({ value }) => (isAsGood(landscape, value, best.value) ? 0 : Math.abs(best.value - value)));
  gaps.sort((a, b) => a - b);
  const [top] = points.map(({ value }) => value).sort((a, b) => signOf(landscape) * (b - a));
  const better = isAsGood(landscape, best.value, top) ? undefined : top;
  const missesTies = points.some(
    ({ value, distance }) => distance > 0 && isAsGood(landscape, value, better ?? best.value),
  );
  const successes = gaps.filter((gap) => gap === 0).length;
  return { count: gaps.length, successes, gap: quantile(gaps, 0.5), better, missesTies };
}

/** How many solutions are known to have the value of the study's best, if the climbs looked for them. */
export function tiesOf(study: Pace, valley: FitnessDistance): FitnessDistance["reference"] {
  const { reference } = valley;
  const counted = study.steps.get("optima", study.steps.numRows() - 1);
  if (typeof counted === "number") return { kind: "optima", count: counted };
  const isOfStudy = reference?.kind === "optima" ? study.best.proven : climbsOf(study, valley).better === undefined;
  return isOfStudy && reference?.kind !== "given" ? reference : undefined;
}

function landscapeSentence({ run }: Pace, valley: FitnessDistance, { count, successes, missesTies }: Climbs): string {
  const [, verdict] = DIFFICULTY.find(([least]) => successes / count >= least) as [number, string];
  const { value, low, high } = valley.measures.optimaFitnessDistanceCorrelation;
  if (successes >= count / 2 || missesTies || value === null || low === null || high === null)
    return `The landscape ${verdict}.`;
  const toward = (correlation: number): number => -signOf(landscapeUnder(run.target)) * correlation;
  const [least, most] = [toward(low), toward(high)].sort((a, b) => a - b);
  const hint =
    least > 0 && toward(value) >= CLEAR_CORRELATION
      ? ", and the better a local optimum is, the more it tends to resemble the best"
      : most < CLEAR_CORRELATION
        ? ", and good local optima resemble the best hardly more than poor ones do"
        : "";
  return `The landscape ${verdict}${hint}.`;
}

/** How SMorph did, what found the best solution, and whether that is proven. */
function resultSentences(study: Pace, climbs: Climbs): Prose {
  const { best, run, steps, measures } = study;
  const { noun } = wordingOf(run.target);
  const rows = steps.objects() as PaceRow[];
  const origin = gapOrigin(rows);
  const record = bestKnown(run.instance);
  const isOutdone = record !== undefined && !isAsGood(landscapeUnder(run.target), best.value, record);
  const rival = climbs.better !== undefined ? "one of our hill climbs" : isOutdone && "a published value";
  const doubt = rival ? `${rival} is better still` : "it is not proven optimal";
  const help = helpCaveat(run);
  if (!origin && help) {
    const where = best.proven ? `an optimal ${noun}` : `the best ${noun} that we found`;
    return markdown`**The run ended on ${where}, but not by SMorph alone.** ${help}${best.proven ? "" : ` A longer search did no better, but ${doubt}.`}`;
  }
  if (!origin) {
    return best.proven
      ? markdown`**SMorph found an optimal ${noun}:** an exact method proves that none is better.`
      : markdown`**SMorph's ${noun} is the best that we found.** A longer search did no better, but ${doubt}.`;
  }
  const share = measures.finalGap.value;
  const gap = share === null ? amount(Math.abs(best.value - run.value)) : roughPercent(share);
  const before = rows[rows.indexOf(origin) - 1];
  const late =
    before?.iteration && !help
      ? `SMorph fell behind mostly in the last ${roughPercent(1 - before.iteration / run.iterations)} of its steps`
      : "";
  const finder = finderOf(study).replace(/^A/, "a");
  const isTypical = Math.abs(best.value - run.value) >= climbs.gap;
  const remarks = [late, isTypical && `${late ? "a" : "A"} typical hill climb does as well`]
    .filter(Boolean)
    .join(", and ");
  const ending = paragraph(help, remarks && `${remarks}.`);
  const who = help ? "The run" : "SMorph";
  return best.proven
    ? markdown`**${who} ended ${gap} worse than the optimal ${noun},** which ${finder} found and proved. ${ending}`
    : markdown`**${who} ended ${gap} worse than the best ${noun} that we found.** That came from ${finder}, and ${doubt}. ${ending}`;
}

/** Where no weight is negative: how much of all weight the best solution earns. */
function agreement({ best, run }: Pace): [string, string] | undefined {
  const opposite = run.target.problem.opposite?.(best.solution);
  const offset = offsetOf(run);
  if (!opposite || offset < 0 || best.value <= 0) return undefined;
  const against = new GivenScale(offset).value(landscapeUnder(run.target).value(opposite));
  return ["That value, as a share of all weights", percent(best.value / (best.value + against))];
}

function keyFigures(study: Pace, climbs: Climbs, tied: string | undefined): [string, string][] {
  const { best, run } = study;
  const record = bestKnown(run.instance);
  const asGap = (gap: number): string => (best.value === 0 ? amount(gap) : roughPercent(gap / Math.abs(best.value)));
  const rows: ([string, string] | false | undefined)[] = [
    [best.proven ? "Optimal value" : "Best value found", whole(best.value)],
    tied !== undefined && ["Solutions with that value", tied],
    agreement(study),
    record !== undefined && ["Best published value (matched by name)", whole(record)],
    [`${helpCaveat(run) ? "The run" : "SMorph"}'s value, after ${formatDuration(run.seconds)}`, whole(run.value)],
    ["Hill climbs that reach the best value", `${whole(climbs.successes)} of ${whole(climbs.count)}`],
    climbs.better !== undefined && ["Value of the best hill climb", whole(climbs.better)],
    climbs.gap > 0 && ["How much worse the median climb ends", asGap(climbs.gap)],
  ];
  return rows.filter((row) => !!row);
}

/** A verdict in a few sentences, and a table of key figures. */
export function studySummary(study: Pace, valley: FitnessDistance | undefined): Prose {
  checkResult("summaryOf", "pace", study);
  if (valley?.over !== "optima")
    throw new SmorphError('summaryOf needs, after the study, the result of fitnessDistance with over: "optima"');
  const rounding = roundingCaveat(study.run);
  if (rounding) return markdown`**The weights differ too much in size for a verdict.** ${rounding}`;
  const climbs = climbsOf(study, valley);
  const { kind, count = 1 } = tiesOf(study, valley) ?? {};
  const tied = count > 1 ? `${kind === "optima" ? "" : "at least "}${whole(count)}` : undefined;
  const rows = keyFigures(study, climbs, tied).map(([name, value]) => markdown`| ${name} | ${value} |`.source);
  const table = ["| Key figures | |", "|---|--:|", ...rows].join("\n");
  const { noun } = wordingOf(study.run.target);
  const verdict = paragraph(
    tied && `${tied.replace(/^a/, "A")} ${noun}s tie for the best value${study.best.proven ? "" : " found"}.`,
    landscapeSentence(study, valley, climbs),
  );
  const opening = markdown`${resultSentences(study, climbs)} ${verdict}`.source;
  const ranking = firstItemsOf(study.best.ranking, count > 1);
  return { kind: "markdown", source: [opening, table, ...(ranking ? [markdown`${ranking}`.source] : [])].join("\n\n") };
}
