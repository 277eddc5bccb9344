import { type Instance, landscapeOf, wordingOf } from "../core/problem.js";
import { markdown } from "../display/prose.js";
import type { MomentOptions } from "../instrument/landscape-along.js";
import type { RunOptions } from "../run/options.js";
import { setUp } from "../run/setup.js";
import { roundingCaveat } from "./caveats.js";
import { whole } from "./words.js";

/** What `smorph analyze` needs to write its notebook. */
export interface Analysis {
  instance: Instance;
  /** The source of an expression that gives the instance, with `readInstance` in scope. */
  load: string;
  /** The source of an expression that gives `options.initial`. */
  loadInitial?: string;
  /** What was read from the file, as plain text, if it says more than the size. */
  source?: string;
  /** The options of the `pace` call. They are written into a cell as JSON. */
  options: RunOptions;
  /** False keeps the instance's weights out of the report. */
  weights?: boolean;
}

/** A cell of that notebook, before it has run. */
export interface AnalysisCell {
  type: "markdown" | "code";
  source: string;
}

/** Past this many items, a step for each entry would take minutes and soon hours. */
const LARGE = 400;
const LARGE_STAGES = 1000;

/** The page improves the other moments. The last is also printed, so it must be true as it is. */
export const landscapeFor = (instance: Instance): MomentOptions => ({
  moments: 6,
  samples: 10,
  effort: 0.03,
  // A problem with walks of its own needs less, while it is small.
  lastEffort: instance.n <= 100 && landscapeOf(instance).walkers ? 1 : 6,
});
/** Less effort than the library's defaults, to keep a report quick. */
const USUAL = {
  study: { effort: 0.4, snapshots: 21 },
  probes: "[probes.autocorrelation(), probes.neutrality({ samples: 1 }), probes.localOptima()]",
  measures: ["localAutocorrelation", "localNeutrality", "optimaDistance", "successRate"],
};
const SCALED_DOWN = {
  study: { effort: 0.25, snapshots: 4, landscape: { moments: 1, samples: 3, effort: 0 } },
  probes: "[probes.autocorrelation(), probes.neutrality({ samples: 1 })]",
  measures: ["localAutocorrelation", "localNeutrality"],
};
const settingsFor = (instance: Instance): typeof USUAL & { study: { landscape: MomentOptions } } =>
  instance.n > LARGE ? SCALED_DOWN : { ...USUAL, study: { ...USUAL.study, landscape: landscapeFor(instance) } };

const text = (...paragraphs: (string | false)[]): AnalysisCell => ({
  type: "markdown",
  source: paragraphs.filter(Boolean).join("\n\n"),
});
const code = (...lines: string[]): AnalysisCell => ({ type: "code", source: lines.join("\n") });

/** Whether to morph in stages: only where the user has left both the steps and the budget open. */
function needsStages(instance: Instance, options: RunOptions): boolean {
  if (instance.n <= LARGE || (options.step ?? options.seconds ?? options.evaluations) !== undefined) return false;
  return setUp(instance, options).stepping.stages === Number.POSITIVE_INFINITY;
}

/** Only what the verdict needs, so that a phone's first screen has room for it. */
function introduction({ instance }: Analysis): AnalysisCell {
  return text(
    markdown`# ${instance.name}`.source,
    `This is ${wordingOf(instance).task(whole(instance.n))}. We ran the heuristic *SMorph* on it.`,
  );
}

function terms({ instance, options, source }: Analysis): AnalysisCell {
  const { noun, move } = wordingOf(instance);
  const from = options.initial ? markdown`the instance ${options.initial.name}`.source : "an easy instance";
  const change = options.neighborhood ? markdown`is of the kind "${options.neighborhood}"`.source : move;
  return text(
    `SMorph turns ${from} into this one step by step (the *morph*), and improves its ${noun} after ` +
      `each step. A *move* ${change}, and the *landscape* is how the value changes with such moves. A *hill climb* ` +
      "makes the best move until none helps, and ends at a *local optimum*.",
    source !== undefined && markdown`${source}.`.source,
  );
}

function studyCell({ instance, load, loadInitial, options }: Analysis): AnalysisCell {
  const { study, probes, measures } = settingsFor(instance);
  const all = { ...options, ...(needsStages(instance, options) && { stages: LARGE_STAGES }), ...study };
  const neighborhood = options.neighborhood ? ", neighborhood: run.neighborhood" : "";
  return code(
    `import { fitnessDistance, ${showsPlaces(instance) ? `${instance.problem.name}, ` : ""}pace, probes, readInstance } from "smorph";`,
    'import { explore, readingOf, show, summaryOf } from "smorph/notebook";',
    "import {",
    "  crossingsFigure, fitnessDistanceFigure, landscapeFigure, measuresFigure, solutionFigure, traceFigure,",
    '} from "smorph/plots";',
    "",
    `const instance = ${load};`,
    "const study = await pace(instance, {",
    ...Object.entries(all).flatMap(([key, value]) =>
      value === undefined ? [] : `  ${key}: ${key === "initial" ? loadInitial : JSON.stringify(value)},`,
    ),
    `  probes: ${probes},`,
    "});",
    "const { run, best } = study;",
    `const measures = ${JSON.stringify(measures)};`,
    'run.measures = run.measures.params({ measures }).filter("op.includes($.measures, d.measure)").reify();',
    "const valley = await fitnessDistance(instance, {",
    `  over: "optima", seed: run.seed, reference: [best.solution], ties: true${neighborhood},`,
    "});",
    "await show(summaryOf(study, valley));",
  );
}

function explorerCells({ instance, weights = true }: Analysis): AnalysisCell[] {
  const { noun } = wordingOf(instance);
  // A large instance's weights would take many megabytes.
  const settings = weights && instance.n <= LARGE ? "" : ", weights: false";
  return [
    text(
      "## Explore the morph",
      "The peaks are the best local optima at a step of the morph, and better is always up. The sections below say more.",
      // The report's styles hide this where the explorer is only a picture.
      `<p class="interactive">Press Play, or move the slider. The curve is SMorph's gap to the best ${noun} known at each ` +
        `step. Click a peak to see how it differs from SMorph's ${noun}.</p>`,
      instance.n > LARGE && "At this size, only the landscape of the last step is drawn.",
    ),
    code(`await explore(study, { name: "study"${settings} });`),
  ];
}

function landscapeCells({ instance }: Analysis): AnalysisCell[] {
  const { distance } = wordingOf(instance);
  return [
    text(
      "## The landscape",
      "These are the highest peaks of the instance itself, at the end of the morph. To get from one peak to another, a " +
        "search must first accept worse solutions. The lowest point on the way is the *saddle*, and its depth the *barrier*. A sampled saddle is only a bound, since a higher way may exist.",
      instance.n > LARGE &&
        "At this size we looked for few peaks and joined them by direct paths, so the true valleys may be far shallower.",
    ),
    code('await show(landscapeFigure(study, { moments: 1, title: "" }));'),
    text(
      `Below, each point is the end of a hill climb from a random start, and *objective* is its value. The *distance* between two solutions counts ${distance}. ` +
        "Where the better points lie nearer to the best solution, it pays to search near good solutions.",
    ),
    code("await show(fitnessDistanceFigure(valley));"),
  ];
}

/** Not where rounding hides the weights, since unequal orders would seem to tie. Any order shows whether it does. */
function showsPlaces(instance: Instance): boolean {
  const { problem, n } = instance;
  if (!problem.hasFirmness || n > LARGE) return false;
  const solution = [...Array(n).keys()];
  const target = problem.normalize?.(instance) ?? instance;
  return !roundingCaveat({ target, solution, value: landscapeOf(instance).value(solution) });
}

/** The best order, and where other orders tie with it, the places that each item takes in them. */
function rankingCell({ labels, problem }: Instance): AnalysisCell {
  return code(
    `const places = await ${problem.name}.firmness(instance, best.solution);`,
    "const loose = places.filter(({ earliest, latest }) => earliest < latest);",
    ...(labels ? [] : ['await show(best.solution.join(" "));']),
    "if (loose.length > 0) {",
    '  const doubt = valley.reference?.kind === "optima" ? "" : " These come from a search, so the true ranges may be wider.";',
    '  await show("This is one of several orders with the same value. The table gives the highest and the lowest place " +',
    `    "of each item${labels ? "" : " that can move"} in those orders." + doubt);`,
    "}",
    `const rows = ${labels ? "places" : "loose"}.map(({ label, position, earliest, latest }) => ({`,
    "  place: position + 1,",
    `  ${labels ? "label" : "item: label"},`,
    '  ...(loose.length > 0 && { "in ties": earliest < latest ? earliest + 1 + " to " + (latest + 1) : "" }),',
    "}));",
    `${labels ? "" : "if (loose.length > 0) "}await show(rows, { rows: instance.n });`,
  );
}

function solutionCells({ instance, weights = true }: Analysis): AnalysisCell[] {
  const { ordered, canonical } = landscapeOf(instance).space;
  const heading = `## The best ${wordingOf(instance).noun}`;
  // A map would give the distances away.
  const map =
    ordered && canonical && weights ? ['await show(solutionFigure(instance, best.solution, { title: "" }));'] : [];
  const meaning = ordered ? "The list numbers the file's entries from 0." : "One number for each variable of the file.";
  const opening = text(heading, !instance.labels && meaning);
  if (showsPlaces(instance)) return [opening, rankingCell(instance)];
  if (!instance.labels) return [opening, code(...map, 'await show(best.solution.join(" "));')];
  const rows = ordered
    ? "best.solution.map((item, place) => ({ place: place + 1, label: instance.labels?.[item] }))"
    : "best.solution.map((value, item) => ({ label: instance.labels?.[item], value }))";
  return [opening, code(...map, `await show(${rows}, { rows: instance.n });`)];
}

function detailCells({ instance, options }: Analysis): AnalysisCell[] {
  const staged =
    `At n = ${instance.n}, restoring one weight a step would take too long, so this morph has ${LARGE_STAGES} stages. ` +
    "It shows the landscape, but may give a poor solution, which a longer search could improve.";
  return [
    text("## Details", "### The run", needsStages(instance, options) && staged),
    code("const reading = await readingOf(study, valley);", "await show(reading.result);"),
    text(
      "### How SMorph kept up",
      "The best solution changes as the morph restores weights. In the first panel, each coloured line follows a solution that " +
        "is the best at some step: a *leader*, blue if early and red if late. The black line is SMorph. The square " +
        "compares the leaders of any two steps: it is pale where they are alike, and dark where they are far apart.",
    ),
    code("await show(reading.loss);", 'await show(crossingsFigure(study, { title: "" }));'),
    text(
      "### The instance, step by step",
      "These curves are exact. An *iteration* is one step, and the *target* is the instance at which the morph ends.",
    ),
    code('await show(traceFigure(run, { scale: "given", title: "" }));', "await show(reading.morph);"),
    text("### Around SMorph's solution", "These measures are sampled at some of the steps. Bands are 95% intervals."),
    code('await show(measuresFigure(run, { measures, title: "" }));', "await show(reading.landscape);"),
  ];
}

/** The cells of the notebook that `smorph analyze` runs. */
export function analysisCells(analysis: Analysis): AnalysisCell[] {
  return [
    introduction(analysis),
    studyCell(analysis),
    terms(analysis),
    ...[explorerCells, landscapeCells, solutionCells, detailCells].flatMap((cellsOf) => cellsOf(analysis)),
  ];
}
