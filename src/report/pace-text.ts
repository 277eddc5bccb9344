import { landscapeUnder } from "../core/problem.js";
import { formatDuration } from "../display/durations.js";
import { gapOrigin } from "../instrument/pace/measures.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import type { FitnessDistance } from "../landscape/fitness-distance.js";
import { helpCaveat, roundingCaveat } from "./caveats.js";
import {
  amount,
  comparisonWithBestKnown,
  counted,
  firstItemsOf,
  paragraph,
  percent,
  roughPercent,
  whole,
} from "./words.js";

/** What found a best solution that SMorph missed, as the subject of a sentence. */
export function finderOf({ method, best }: Pace): string {
  if (method === "count") return "An exact search";
  return best.proven ? "An exact method (branch and cut)" : "A longer search (a genetic algorithm with local search)";
}

/** A paragraph on the best solution found, whether it is proven optimal, and how SMorph's solution compares. */
export function paceResultText(study: Pace, reference?: FitnessDistance["reference"]): string {
  const { best, run, steps, measures } = study;
  const { target, n, algorithm, seed } = run;
  const goal = landscapeUnder(target).sense === "max" ? "higher" : "lower";
  const last = steps.object(steps.numRows() - 1) as PaceRow;
  const rounding = roundingCaveat(run);
  // Rounding makes unequal solutions seem to tie.
  const optima = rounding ? 0 : (last.optima ?? reference?.count ?? 0);
  const isCounted = !rounding && (last.optima !== null || reference?.kind === "optima");
  const ties = optima > 1 ? `${isCounted ? "" : "at least "}${whole(optima)} solutions have this value` : "";
  const equals = ties ? `; ${ties}` : isCounted ? ", and no other solution equals it" : "";
  const reach =
    best.bound === null || best.value === 0 ? "" : `, which is ${percent(Math.abs(best.bound / best.value - 1))} away`;
  const limit =
    best.bound === null
      ? ""
      : `: a short try at a proof shows only that no solution passes ${amount(best.bound)}${reach}`;
  const share = measures.finalGap.value === null ? "" : ` (${percent(measures.finalGap.value)})`;
  const own = last.held
    ? "reached that value"
    : `ended at ${whole(run.value)}, worse by ${amount(Math.abs(best.value - run.value))}${share}`;
  return paragraph(
    rounding,
    `The best solution found for this instance (n = ${n}) has the value ${whole(best.value)} (${goal} is better).`,
    best.proven ? `It is proven optimal${equals}.` : comparisonWithBestKnown(run, best.value),
    !best.proven && `It is not proven optimal${limit}.`,
    !last.held && `${finderOf(study)} found it.`,
    !best.proven && optima > 1 && `At least ${whole(optima)} solutions have this value.`,
    firstItemsOf(best.ranking, optima > 1),
    helpCaveat(run),
    `${helpCaveat(run) ? "The run" : "SMorph"} (${algorithm}, seed ${seed}) ${own}, after ${counted(run.iterations, "step")} and ${counted(run.evaluations, "evaluation")} of a move, in ${formatDuration(run.seconds)}.`,
  );
}

/** Why SMorph lost the best solution at this step. `leader` is the text's word for that solution. */
function causeText(row: PaceRow, leader: string, isOneWeight: boolean): string | undefined {
  if (row.iteration === 0) return "The search for its start had missed it already.";
  if (row.cause === null) return `The ${leader} stayed where it was, and SMorph left it.`;
  if (!(row.confirmed ?? row.proven)) return undefined;
  const reach = row.climbReaches
    ? "A hill climb from the last leader reaches it."
    : "A hill climb from the last leader does not reach it.";
  const weight = `the ${Number(row.weight) < 0 ? "fall" : "return"} of the weight ${row.cause} (${amount(Math.abs(Number(row.weight)))})`;
  const event = `At step ${whole(row.crossedAt ?? 0)} a solution at a distance of ${whole(row.moved ?? 0)} took the lead`;
  return `${event}, ${isOneWeight ? "on" : "helped most by"} ${weight}. ${reach}`;
}

/** When the final gap arose, and where SMorph last held the best solution. */
function gapText({ method, run }: Pace, rows: PaceRow[], origin: PaceRow, loss: PaceRow, leader: string): string {
  const by = method === "search" ? "by" : "at";
  const before = rows[rows.indexOf(loss) - 1];
  const isOneWeight =
    before !== undefined && run.steps.get("hamming", before.iteration) - run.steps.get("hamming", loss.iteration) <= 1;
  const then =
    origin === loss
      ? ""
      : `, but its gap then was only ${roughPercent(loss.gap / rows[rows.length - 1].gap)} of the final one`;
  return paragraph(
    `Half of SMorph's final gap arose ${by} step ${whole(origin.iteration)} of ${whole(run.iterations)}, and stayed.`,
    `SMorph lost the ${leader} for good ${by} step ${whole(loss.iteration)}${loss.gap < origin.gap ? then : ""}.`,
    causeText(loss, leader, isOneWeight),
  );
}

function trustText({ method, measures }: Pace): string {
  if (method !== "search") return "The optimum of every step is proven.";
  const [agreement, difference] = [measures.searchAgreement?.value ?? 0, measures.searchDifference?.value ?? 0];
  const rest = agreement < 1 ? `, and differed by at most ${roughPercent(difference)} at the rest` : "";
  return `These best solutions are not proven. Two independent searches agreed in value at ${roughPercent(agreement)} of those steps${rest}.`;
}

/** When SMorph's final gap arose, why it lost the best solution, and how far the study can be trusted. */
export function lossText(study: Pace): string {
  const { method, steps, measures, lostAt, lostForGoodAt, run } = study;
  if (run.iterations === 0) return "The first instance was the target already, so there was nothing to lose.";
  const rows = steps.objects() as PaceRow[];
  const leader = method === "search" ? "best solution" : "optimum";
  const [origin, loss] = [gapOrigin(rows), rows.find(({ iteration }) => iteration === lostForGoodAt)];
  const losses =
    lostAt.length === 1 ? "once, and found it again" : `${whole(lostAt.length)} times, and found it again each time`;
  const recovery = `SMorph ends with no gap. It ${lostAt.length === 0 ? `never lost the ${leader}` : `lost the ${leader} ${losses}`}.`;
  const held = rows.slice(1).filter((row) => row.held).length;
  const optimized = measures.skippedShare?.value ? measures["heldShare (optimized)"]?.value : null;
  const searched =
    typeof optimized === "number" ? `, and at ${roughPercent(optimized)} of those in which it had to search` : "";
  return [
    paragraph(
      run.intervention && `${helpCaveat(run)} What follows counts that as SMorph's own move.`,
      origin && loss ? gapText(study, rows, origin, loss, leader) : recovery,
    ),
    paragraph(
      `SMorph held the ${leader} at ${whole(held)} of ${counted(rows.length - 1, "step")}${method === "search" ? " that we checked" : ""}${searched}.`,
      trustText(study),
    ),
  ].join("\n\n");
}
