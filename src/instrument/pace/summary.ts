import { canonicalForm } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Trace } from "../../core/run.js";
import { rankingOf } from "../../core/run.js";
import { arquero } from "../../tables/arquero.js";
import type { ChangeLog } from "./change-log.js";
import { agreementMeasures, finalGap, gapProgress, lossMeasures, shareMeasures } from "./measures.js";
import type { Pace } from "./result.js";
import type { TrackedOptima } from "./tracking.js";

export function summarize(
  instance: Instance,
  tracked: TrackedOptima,
  bound: number | undefined,
  run: Trace,
  log: ChangeLog,
): Pace {
  const { method, rows, optima, crossings, repeatedValues = [] } = tracked;
  const last = rows[rows.length - 1];
  const landscape = landscapeUnder(instance);
  const solution = canonicalForm(landscape.space, optima[optima.length - 1]);
  const value = landscape.value(solution);
  const best = {
    value,
    solution,
    ...rankingOf(instance, landscape.space, solution),
    proven: last.proven,
    bound: last.proven ? value : (bound ?? null),
  };
  const turns = rows.filter((row, k) => row.held !== (rows[k - 1]?.held ?? true));
  const lostAt = turns.filter((row) => !row.held).map((row) => row.iteration);
  const lostForGoodAt = last.held ? null : lostAt[lostAt.length - 1];
  return {
    method,
    steps: arquero().from(rows),
    lostAt,
    regainedAt: turns.filter((row) => row.held).map((row) => row.iteration),
    lostForGoodAt,
    measures: {
      ...shareMeasures(rows),
      finalGap: finalGap(rows, run, best),
      gapProgress: gapProgress(rows, run),
      ...lossMeasures(rows, lostForGoodAt, run, log),
      ...agreementMeasures(repeatedValues, landscapeUnder(run.target), last.optimum),
    },
    crossings,
    best,
    run,
  };
}
