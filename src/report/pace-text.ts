import { landscapeUnder } from "../core/problem.js";
import { formatDuration } from "../display/durations.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import { amount, comparisonWithBestKnown, counted, firstItemsOf, paragraph, percent, whole } from "./words.js";

/** A paragraph on the best solution found, whether it is proven optimal, and how SMorph's solution compares. */
export function paceResultText({ best, run, steps, measures }: Pace): string {
  const { target, n, algorithm, seed } = run;
  const goal = landscapeUnder(target).sense === "max" ? "higher" : "lower";
  const last = steps.object(steps.numRows() - 1) as PaceRow;
  const equals =
    last.optima === null
      ? ""
      : last.optima === 1
        ? ", and no other solution equals it"
        : `; ${whole(last.optima)} solutions have this value`;
  const reach =
    best.bound === null || best.value === 0 ? "" : `, which is ${percent(Math.abs(best.bound / best.value - 1))} away`;
  const limit =
    best.bound === null ? "" : `: a short try shows only that no solution passes ${amount(best.bound)}${reach}`;
  const share = measures.finalGap.value === null ? "" : ` (${percent(measures.finalGap.value)})`;
  const own = last.held
    ? "reached that value"
    : `ended at ${whole(run.value)}, worse by ${amount(Math.abs(best.value - run.value))}${share}`;
  return paragraph(
    `The best solution found for this instance (${target.problem.name}, n = ${n}) has the value ${whole(best.value)} (${goal} is better).`,
    best.proven ? `It is proven optimal${equals}.` : comparisonWithBestKnown(run, best.value),
    !best.proven && `It is not proven optimal${limit}.`,
    firstItemsOf(best.ranking),
    `SMorph (${algorithm}, seed ${seed}) ${own}, after ${counted(run.iterations, "step")} and ${counted(run.evaluations, "evaluation")}, in ${formatDuration(run.seconds)}.`,
  );
}

/** Why SMorph lost the best solution at this step. `leader` is the text's word for that solution. */
function causeText(row: PaceRow, leader: string, isOneWeight: boolean): string {
  if (row.iteration === 0) return "The search for its start had missed it already.";
  if (row.cause === null) return `The ${leader} stayed where it was, and SMorph left it.`;
  const reach = row.climbReaches
    ? "It lay one climb from the last leader."
    : "A climb from the last leader does not reach it.";
  const weight = `the ${Number(row.weight) < 0 ? "fall" : "return"} of the weight ${row.cause} (${amount(Math.abs(Number(row.weight)))})`;
  const event = `At step ${whole(row.crossedAt ?? 0)} a solution at a distance of ${whole(row.moved ?? 0)} took the lead`;
  return `${event}, ${isOneWeight ? "on" : "helped most by"} ${weight}. ${reach}`;
}

/** Where and why SMorph lost the best solution, and how far the study can be trusted. */
export function lossText({ method, steps, measures, lostAt, lostForGoodAt, run }: Pace): string {
  if (run.iterations === 0) return "The first instance was the target already, so there was nothing to lose.";
  const rows = steps.objects() as PaceRow[];
  const measured = (name: string): number => measures[name]?.value ?? 0;
  const leader = method === "search" ? "best solution" : "optimum";
  const loss = rows.find(({ iteration }) => iteration === lostForGoodAt);
  const before = loss && rows[rows.indexOf(loss) - 1];
  const final = rows.filter(({ moved }) => moved).at(-1);
  const losses =
    lostAt.length === 1 ? "once, and found it again" : `${whole(lostAt.length)} times, and found it again each time`;
  const recovery = lostAt.length === 0 ? `SMorph never lost the ${leader}.` : `SMorph lost the ${leader} ${losses}.`;
  const moment = method === "search" ? "snapshot" : "step";
  const held = rows.slice(1).filter((row) => row.held).length;
  const optimized = measures["heldShare (optimized)"]?.value;
  return paragraph(
    loss
      ? `SMorph lost the ${leader} for good ${method === "search" ? "by" : "at"} step ${whole(loss.iteration)} of ${whole(run.iterations)}, with ${percent(measured("lossWeightMissing"))} of the missing weight still to come.`
      : recovery,
    loss &&
      causeText(
        loss,
        leader,
        before !== undefined &&
          run.steps.get("hamming", before.iteration) - run.steps.get("hamming", loss.iteration) <= 1,
      ),
    loss && final && final !== loss && `The final leader took over at step ${whole(final.crossedAt ?? 0)}.`,
    `${loss ? "SMorph" : "It"} held the ${leader} at ${whole(held)} of ${counted(rows.length - 1, moment)}${typeof optimized === "number" && measured("skippedShare") > 0 ? `, and at ${percent(optimized)} of those that ran the optimiser` : ""}.`,
    method !== "search"
      ? "The optimum of every step is proven."
      : `These best solutions are not proven. Two independent searches agreed in value at ${percent(measured("searchAgreement"))} of the snapshots` +
          (measured("searchAgreement") < 1
            ? `, and differed by at most ${percent(measured("searchDifference"))} at the rest.`
            : "."),
  );
}
