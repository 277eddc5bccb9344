import { type Instance, landscapeOf } from "../core/problem.js";
import { markdown } from "../display/prose.js";
import type { RunOptions } from "../run/options.js";
import { setUp } from "../run/setup.js";

/** What `smorph analyze` needs to write its notebook. */
export interface Analysis {
  instance: Instance;
  /** The source of an expression that gives the instance, with `readInstance` and `lop` in scope. */
  load: string;
  /** The source of an expression that gives `options.initial`. */
  loadInitial?: string;
  /** The options of the `pace` call. They are written into a cell as JSON. */
  options: RunOptions;
}

/** A cell of that notebook, before it has run. */
export interface AnalysisCell {
  type: "markdown" | "code";
  source: string;
}

/** Past this many items, a step for each entry would take minutes and soon hours. */
const LARGE = 400;
const LARGE_STAGES = 1000;
const SNAPSHOTS = { usual: 31, large: 11 };
/** Less than the pace study's usual effort, to keep a report quick. */
const EFFORT = 0.5;

const text = (...paragraphs: string[]): AnalysisCell => ({ type: "markdown", source: paragraphs.join("\n\n") });
const code = (...lines: string[]): AnalysisCell => ({ type: "code", source: lines.join("\n") });

/** Whether to morph in stages: only where the user has left both the steps and the budget open. */
function needsStages(instance: Instance, options: RunOptions): boolean {
  if (instance.n <= LARGE || (options.step ?? options.seconds ?? options.evaluations) !== undefined) return false;
  return setUp(instance, options).stepping.stages === Number.POSITIVE_INFINITY;
}

function opening({ instance, load, loadInitial, options }: Analysis): AnalysisCell[] {
  const staged = needsStages(instance, options);
  const all = {
    ...options,
    ...(staged && { stages: LARGE_STAGES }),
    effort: EFFORT,
    snapshots: instance.n > LARGE ? SNAPSHOTS.large : SNAPSHOTS.usual,
  };
  const names = ["fitnessDistance", ...["lop", "readInstance"].filter((name) => load.includes(name)), "probes", "pace"];
  const scaled =
    `At n = ${instance.n}, restoring one entry a step would take too long, so this morph has ${LARGE_STAGES} stages. ` +
    "It shows the landscape, but may give a poor solution. For a good one, give `smorph solve` the algorithm " +
    "`memetic` and some `--seconds`; for the paper's pace, give this command `--step entry`.";
  return [
    text(
      markdown`# ${instance.name}`.source,
      (options.initial
        ? markdown`SMorph starts from the best solution found for ${options.initial.name}, and turns that instance`
            .source
        : "SMorph starts from an easy instance whose optimum is known, and turns it") +
        " step by step into this one, the " +
        "*target*. After each step it improves its solution by local search. This report gives the best solution found, " +
        "whether SMorph kept up with it, and how the fitness landscape changed on the way.",
      ...(staged ? [scaled] : []),
      "## What was found",
    ),
    code(
      `import { ${names.sort().join(", ")} } from "smorph";`,
      'import { readingOf, show } from "smorph/notebook";',
      'import { crossingsFigure, explorerFigure, fitnessDistanceFigure, measuresFigure, traceFigure } from "smorph/plots";',
      "",
      `const instance = ${load};`,
      "const study = await pace(instance, {",
      ...Object.entries(all).flatMap(([key, value]) =>
        value === undefined ? [] : `  ${key}: ${key === "initial" ? loadInitial : JSON.stringify(value)},`,
      ),
      `  probes: [probes.autocorrelation(), probes.neutrality(), probes.localOptima()],`,
      "});",
      "const { run, best } = study;",
      "const reading = await readingOf(study);",
      "await show(reading.result);",
      "await show(reading.loss);",
    ),
    text(
      "## Level crossings",
      "Each coloured line is a solution that led at some moment of the morph, from blue to red in the order in which they " +
        "led. The lead changes hands where two lines cross, and SMorph (black) must then find its way to the new leader. " +
        "Letters mark the weights whose change caused the largest jumps. In the square, pale blocks are stretches " +
        "where the best solution rests.",
    ),
    code('await show(crossingsFigure(study, { title: "" }));'),
  ];
}

function solutionCells(instance: Instance): AnalysisCell[] {
  const { ordered } = landscapeOf(instance).space;
  if (!instance.labels) {
    const meaning = ordered ? "The items in order, numbered from 0." : "The value of each variable.";
    return [text("## The solution", meaning), code('await show(best.solution.join(" "));')];
  }
  const rows = ordered
    ? "best.solution.map((item, place) => ({ place: place + 1, label: instance.labels?.[item] }))"
    : "best.solution.map((value, item) => ({ label: instance.labels?.[item], value }))";
  return [text(ordered ? "## The ranking" : "## The solution"), code(`await show(${rows}, { rows: instance.n });`)];
}

/** The cells of the notebook that `smorph analyze` runs. */
export function analysisCells(analysis: Analysis): AnalysisCell[] {
  const { instance, options } = analysis;
  const normalized = instance.problem.normalize
    ? " The morph runs on a normalised instance, which ranks all solutions alike, so these values may differ from the result by a constant."
    : "";
  return [
    ...opening(analysis),
    text(
      "## Along the morph",
      "These curves are exact. Ruggedness is 1 − ρ(1), where ρ(1) is the correlation between the values of a random " +
        "solution and of a neighbour. The gradient share is the part of the objective's variance that is easy to " +
        `optimise, by sorting or one variable at a time.${normalized}`,
    ),
    code("await show(reading.morph);", 'await show(traceFigure(run, { title: "" }));'),
    text(
      "## The landscape around the solution",
      "At each snapshot, short random walks leave SMorph's solution, and hill climbs start from random solutions, " +
        "fewer of them on a larger instance. Neutrality is the share of the solution's neighbours that have its " +
        "value. Bands are 95% intervals.",
    ),
    code(
      'const measures = ["localAutocorrelation", "localNeutrality", "optimaDistance", "successRate"];',
      "await show(reading.landscape);",
      'await show(measuresFigure(run, { measures, title: "" }));',
    ),
    text(
      "## Explore the morph",
      "Move the slider to watch the weights fill in. The cross-section follows two random walks away from the " +
        "solution of that moment; it meets the target's when the morph is done.",
    ),
    code('await show(explorerFigure(run, { title: "" }));'),
    text(
      "## The local optima of the target",
      "Each point is the end of a hill climb from a random solution. Where the better ones lie nearer to the best, " +
        "the landscape is a *big valley*, and searching near good solutions pays.",
    ),
    code(
      `const valley = await fitnessDistance(instance, { over: "optima", seed: run.seed, reference: [best.solution]${options.neighborhood ? ", neighborhood: run.neighborhood" : ""} });`,
      "await show(fitnessDistanceFigure(valley));",
      "await show(valley);",
    ),
    ...solutionCells(instance),
  ];
}
