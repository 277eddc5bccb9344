import { isPortable } from "../core/built-in.js";
import { kindOf } from "../core/landscape.js";
import type { MeasureRow } from "../core/measure.js";
import { landscapeUnder } from "../core/problem.js";
import { offsetOf, type StepRow, type Trace } from "../core/run.js";
import type { MorphLandscape } from "../instrument/landscape-along.js";
import { largestJumps } from "../instrument/pace/jumps.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import { historyOf } from "../instrument/snapshot-at.js";
import { seriesOf } from "../plots/series.js";
import { nameOf } from "../plots/trace.js";
import { numbersIn } from "../tables/columns.js";
import { type Curve, EXPLORER_FORMAT, type ExplorerData } from "./explorer-data.js";

const COLUMNS = {
  targetValue: "Value on the target",
  hamming: "Weights left to restore",
  moved: "Distance SMorph moved",
  ruggedness: "Ruggedness",
  gradientShare: "Gradient share",
  targetCorrelation: "Correlation with the target",
};
const MOST_JUMPS = 5;

/** In per cent of the last best value, as in the landscape. */
function gapCurve({ moments }: MorphLandscape, offset: number, study?: Pace): Curve {
  const rows =
    (study?.steps.objects() as PaceRow[] | undefined) ??
    moments.map(({ iteration, peaks: [{ value }], from }) => ({
      iteration,
      gap: Math.abs(value - Number(from?.value)),
      optimum: value,
    }));
  const scale = Math.abs(rows[rows.length - 1].optimum + offset) / 100;
  return {
    name: `Gap to the best${scale > 0 ? " (%)" : ""}`,
    iterations: rows.map(({ iteration }) => iteration),
    values: seriesOf(rows.map(({ gap }) => gap / (scale || 1))),
  };
}

function jumpsOf(run: Trace, study?: Pace): ExplorerData["jumps"] {
  if (study) {
    return largestJumps(study.steps.objects() as PaceRow[], MOST_JUMPS).map(({ iteration, moved, cause }) => ({
      iteration,
      text: `The best solution moves a distance of ${moved}, as the weight ${cause} changes`,
    }));
  }
  // SMorph's own moves need no confirming.
  const rows = (run.steps.objects() as StepRow[]).map((row) => ({ ...row, confirmed: true }));
  return largestJumps(rows, MOST_JUMPS).map(({ iteration, moved }) => ({
    iteration,
    text: `SMorph moves a distance of ${moved}`,
  }));
}

export function explorerData(
  run: Trace,
  landscape: MorphLandscape,
  { study, variable, withWeights }: { study?: Pace; variable: string; withWeights: boolean },
): ExplorerData {
  const { target, steps } = run;
  const { name, n, labels, coordinates, problem, structure } = target;
  const { space } = landscapeUnder(target);
  const { initial, changes, left, solutions, values } = historyOf(run);
  const offset = offsetOf(run);
  const columns = Object.entries(COLUMNS).flatMap(([column, title]) => {
    const shift = column === "targetValue" ? offset : 0;
    const own = steps.column(column)
      ? numbersIn(steps, column).map((value) => (value === null ? null : value + shift))
      : [];
    return own.some((value) => value !== null)
      ? [
          {
            name: title,
            values: own.map((value) =>
              value === null || Number.isInteger(value) ? value : Number(value.toPrecision(7)),
            ),
          },
        ]
      : [];
  });
  return {
    format: EXPLORER_FORMAT,
    title: nameOf(run),
    variable,
    iterations: run.iterations,
    neighborhood: run.neighborhood,
    // Cities' places would give their distances away.
    instance: { name, n, labels, drawnAs: kindOf(space), ...(withWeights && { coordinates }) },
    ...(withWeights &&
      isPortable(target) && {
        weights: {
          problem: problem.name,
          structure: structure && [...structure],
          target: [...target.weights],
          initial: [...initial],
          changes,
          left,
        },
      }),
    solutions: solutions.map(({ iteration, solution }) => ({ iteration, solution: Array.from(solution) })),
    values,
    offset,
    curves: [gapCurve(landscape, offset, study), ...columns],
    jumps: jumpsOf(run, study),
    measures: run.measures.objects() as MeasureRow[],
    descriptions: run.descriptions,
    moments: landscape.moments,
  };
}
