import { isPortable } from "../core/built-in.js";
import { kindOf } from "../core/landscape.js";
import type { MeasureRow } from "../core/measure.js";
import { landscapeUnder } from "../core/problem.js";
import { offsetOf, type StepRow, type Trace } from "../core/run.js";
import { leadersOf, type MorphLandscape } from "../instrument/landscape-along.js";
import { largestJumps } from "../instrument/pace/jumps.js";
import type { Pace, PaceRow } from "../instrument/pace/result.js";
import { historyOf } from "../instrument/snapshot-at.js";
import { GivenScale } from "../plots/given-scale.js";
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
function gapCurve({ moments }: MorphLandscape, scale: GivenScale, study?: Pace): { curve: Curve; gapUnit: number } {
  const rows =
    (study?.steps.objects() as PaceRow[] | undefined) ??
    moments.map(({ iteration, peaks: [{ value }], from }) => ({
      iteration,
      gap: Math.abs(value - Number(from?.value)),
      optimum: value,
    }));
  const percent = Math.abs(scale.value(rows[rows.length - 1].optimum)) / 100;
  const gapUnit = percent || 1;
  const curve = {
    name: `Gap to the best${percent > 0 ? " (%)" : ""}`,
    iterations: rows.map(({ iteration }) => iteration),
    values: seriesOf(rows.map(({ gap }) => gap / gapUnit)),
  };
  return { curve, gapUnit };
}

function bestOf(study: Pace): ExplorerData["best"] {
  const [iterations, values] = ["iteration", "optimum"].map((column) => numbersIn(study.steps, column).map(Number));
  return { iterations, values, solutions: leadersOf(study).map((solution) => Array.from(solution)) };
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

export interface ExplorerSettings extends Pick<ExplorerData, "variable" | "snapshotAt"> {
  study?: Pace;
  withWeights: boolean;
}

export function explorerData(
  run: Trace,
  landscape: MorphLandscape,
  { study, withWeights, ...settings }: ExplorerSettings,
): ExplorerData {
  const { target, steps } = run;
  const { name, n, labels, coordinates, problem, structure } = target;
  const { space } = landscapeUnder(target);
  const { initial, changes, left, solutions, values } = historyOf(run);
  const offset = offsetOf(run);
  const scale = new GivenScale(offset);
  const canSearch = withWeights && isPortable(target);
  const { curve, gapUnit } = gapCurve(landscape, scale, study);
  const columns = Object.entries(COLUMNS).flatMap(([column, title]) => {
    const numbers = steps.column(column) ? numbersIn(steps, column) : [];
    const own = column === "targetValue" ? numbers.map((value) => scale.value(Number(value))) : numbers;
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
    ...settings,
    iterations: run.iterations,
    neighborhood: run.neighborhood,
    // Cities' places would give their distances away.
    instance: { name, n, labels, drawnAs: kindOf(space), ...(withWeights && { coordinates }) },
    ...(canSearch && {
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
    curves: [curve, ...columns],
    gapUnit,
    ...(study && canSearch && { best: bestOf(study) }),
    jumps: jumpsOf(run, study),
    measures: run.measures.objects() as MeasureRow[],
    descriptions: run.descriptions,
    moments: canSearch ? landscape.moments : landscape.moments.map(({ ways, ...moment }) => moment),
  };
}
