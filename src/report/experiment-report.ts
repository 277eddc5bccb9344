import { type Cell, codeCell, markdownCell } from "../display/nbformat.js";
import { markdown } from "../display/prose.js";
import type { Experiment } from "../experiment/experiment.js";
import { comparableAlgorithms } from "../experiment/samples.js";

/** The most algorithms that a plot can tell apart. */
const MOST_DRAWN = 32;

const text = (...paragraphs: string[]): Cell => markdownCell(paragraphs.join("\n\n"));
const code = (source: string): Cell => codeCell(source.trim());

function opening(name: string, path: string): Cell[] {
  return [
    text(markdown`# Experiment: ${name}`.source),
    code(`
import { anytime, familyTable, groupMeans, rankAlgorithms, readExperiment, scoreRuns, toLatex, winTieLoss } from "smorph";
import { markdown, show, summaryOf } from "smorph/notebook";
import { boxFigure, convergenceFigure, criticalDifferenceFigure, ecdfFigure, lineFigure } from "smorph/plots";

const results = readExperiment(${JSON.stringify(path)});
const whole = { rows: Infinity, digits: 3 };
const finished = results.runs.numRows();
const planned = finished + results.missing;
if (finished < planned) await show(markdown\`**Unfinished:** \${finished} of \${planned} runs. All that follows may change.\`);
const tables = new Map([["The algorithms", results.algorithms]]);`),
  ];
}

const WHAT_RAN = [
  text("## What ran"),
  code(`
if (finished === planned) await show(markdown\`Finished: \${finished} of \${planned} runs.\`);
await show(results.algorithms, whole);
const kinds = results.instances.columnNames().filter((name) => ["family", "problem", "sense"].includes(name));
const sizes = { instances: "op.count()", "least n": "op.min(d.n)", "greatest n": "op.max(d.n)" };
await show(results.instances.groupby(kinds).rollup(sizes));`),
];

const SUMMARY = [
  code(`
const scored = scoreRuns(results.runs);
// Only the instances on which every algorithm has a run give all of them the same field.
const begun = scored.dedupe("algorithm").numRows();
const common = scored.dedupe("instance", "algorithm").groupby("instance").count().filter(\`d.count === \${begun}\`);
const runs = scored.semijoin(common, "instance").reify();
if (results.missing > 0) {
  const counts = markdown\`\${begun} of \${results.algorithms.numRows()} algorithms, and \${common.numRows()} of \${results.instances.numRows()} instances\`;
  await show(markdown\`The comparisons cover \${counts}: those on which each of these algorithms has a run.\`);
}
if (runs.filter("d.rpd === null").numRows() > 0) {
  await show("Where the best value is 0, worse runs have no rpd. The means and boxes leave them out, but the tests do not.");
}
const byFamily = familyTable(runs);
// That table has the winner first, and this one follows it.
let means = byFamily.rows.dedupe("algorithm").select("algorithm").lookup(runs.groupby("algorithm").count({ as: "runs" }));
const titles = { rpd: "rpd (%)", gap: "gap (%)", evaluations: "evaluations per run", seconds: "seconds per run" };
for (const [value, title] of Object.entries(titles)) {
  const mean = means.lookup(groupMeans(runs, { by: "algorithm", value, unit: "instance" }), "algorithm", "mean").array("mean");
  if (mean.some((each) => each !== null)) means = means.assign({ [title]: mean });
}
tables.set("Means over the instances", means);
await show(summaryOf(results));
await show(means, whole);`),
  text(
    "A run's *rpd* (relative percentage deviation) is how far it falls short of the best value that any run found on its " +
      "instance. Its *gap* is the same from the best published value, for a benchmark that has one. Less is better. An " +
      "*evaluation* is a look at one neighbouring solution. Means are taken on each instance, and then over the instances.",
  ),
  text("## Family by family"),
  code("await show(byFamily);"),
];

const BOXES = [
  text("## The spread of the runs", "The boxes span the middle half of all runs."),
  code('await show(boxFigure(runs, { group: "algorithm", value: "rpd", labels: { algorithm: "", rpd: "rpd (%)" } }));'),
];

const TESTS = [
  text(
    "## Ranks across instances",
    "On each instance the algorithms are ranked by their mean value. Friedman's test asks whether they all rank alike.",
  ),
  code(`
const standings = rankAlgorithms(runs, { alpha: 0.05 });
const { ranks, pairs, alpha } = standings;
const p = Number(standings.p.toPrecision(2));
const verdict = standings.p < alpha ? "finds that they differ" : "finds no difference";
await show(markdown\`Friedman's test \${verdict} (χ² = \${standings.statistic.toFixed(2)}, p = \${p}).\`);
const count = standings.instances.length;
if (pairs.numRows() * 2 ** (1 - count) >= alpha) {
  await show(markdown\`**Too few instances:** with \${count}, no pair can differ at \${alpha}, whatever the results.\`);
}
tables.set("Mean ranks", ranks.rename({ rpd: "rpd (%)" }));
await show(criticalDifferenceFigure(standings));`),
  text(
    "Each pair is compared by Wilcoxon's signed-rank test of their mean rpd on each instance. *Better*, *equal* and " +
      "*worse* count instances. The *outcome* follows from the p that Holm's method has *adjusted* over all pairs; a " +
      "tie says that no difference was shown, not that there is none.",
  ),
  code(`
tables.set("Signed-rank tests, with Holm's correction", pairs);
await show(pairs, whole);`),
  text(
    "## Wins, ties and losses",
    "Here each instance has a test of its own: Mann and Whitney's, of the two algorithms' runs, at 0.05 and without " +
      "correction. With fewer than four runs each, it can only tie. The last three columns compare their best runs.",
  ),
  code(`
const record = pairs.select("algorithm", "against").lookup(winTieLoss(runs));
tables.set("Wins, ties and losses", record);
await show(record, whole);`),
];

const ALONG_THE_MORPH = [
  text(
    "## Along the morph",
    "A morph turns an easy instance into the real one, step by step. Each panel is a measure that was taken on the way. " +
      "Lines are means over the instances, and bands their 95% intervals. Measures in units of value, such as " +
      "`currentValue`, are ruled by the instances with the largest weights. The manual's pages on measures and " +
      "experiments define each name.",
  ),
  code(`
const along = measures.filter("d.progress !== null").derive({ done: "100 * d.progress" });
const curves = groupMeans(along, { by: ["measure", "algorithm", "done"], unit: "instance" }).filter("d.mean !== null");
const look = { x: "done", y: "mean", low: "low", high: "high", color: "algorithm", facet: "measure" };
const names = Array.from(curves.dedupe("measure").array("measure"));
for (let first = 0; first < names.length; first += 12) {
  const some = curves.params({ some: names.slice(first, first + 12) }).filter("op.includes($.some, d.measure)");
  await show(lineFigure(some, { ...look, labels: { done: "Morph done (%)", mean: "" } }));
}`),
];

const MEASURES = [
  text(
    "## The measures in numbers",
    "A measure that was taken along the morph is averaged over it. *Low* and *high* are the ends of a 95% interval over " +
      "the instances, *count* their number, and *missing* the readings without a value.",
  ),
  code(`
const byMeasure = { by: ["measure", "algorithm"], unit: "instance" };
const measured = groupMeans(measures, byMeasure).orderby("measure");
tables.set("Means of the measures", measured);
await show(measured, whole);`),
];

const DIFFERENCES = [
  text(
    "### Differences, paired by instance",
    "Instances differ far more than algorithms do, so two bands may overlap though the algorithms differ. Here each " +
      "difference is taken on one instance, and then averaged. An interval without 0 shows a difference, but with many " +
      "rows, one in twenty does so by chance.",
  ),
  code(`
const baseline = results.algorithms.semijoin(measures, "algorithm").get("algorithm", 0);
await show(markdown\`Each row is the algorithm's mean minus that of \${baseline}.\`);
const differences = groupMeans(measures, { ...byMeasure, baseline: { algorithm: baseline } })
  .rename({ mean: "difference" })
  .orderby("measure");
tables.set("Differences in the measures, paired by instance", differences);
await show(differences, whole);`),
];

/** The sections on what a study measured, as far as it measured anything. */
function measureCells({ measures }: Experiment): Cell[] {
  if (measures.numRows() === 0) return [];
  const algorithms = measures.dedupe("algorithm").numRows();
  const [heading, first, ...rest] = [
    ...(algorithms <= MOST_DRAWN ? ALONG_THE_MORPH : []),
    ...MEASURES,
    ...(algorithms > 1 ? DIFFERENCES : []),
  ];
  const titled = measures.column("title") ? '.derive({ measure: "d.title || d.measure" })' : "";
  return [heading, code(`const measures = results.measures${titled};\n${first.source}`), ...rest];
}

const ANYTIME = [
  text(
    "## At every budget",
    "Each line is the median of an algorithm's runs, by the best value that they had found so far, and its band spans " +
      "their middle half. A run that has ended keeps its last value. A morph is valued on the instance at which it " +
      "will end, so it may look poor until late. An algorithm of your own shows only from its first report.",
  ),
  code(`
const convergence = results.convergence.semijoin(common, "instance").reify();
const recorded = convergence.dedupe("instance", "algorithm", "run").numRows();
if (recorded < runs.numRows()) await show(markdown\`Only \${recorded} of \${runs.numRows()} runs recorded their convergence.\`);
const byEvaluations = anytime(convergence);
const bySeconds = anytime(convergence, { against: "seconds" });
await show(convergenceFigure(byEvaluations));
await show(convergenceFigure(bySeconds));`),
  text(
    "Seconds are wall time, and depend on the machine and on what else it was doing.",
    "### Targets reached",
    "The targets are an rpd of 10, 5, 2, 1 and so on to 0.01, and the best value itself. These curves (ECDFs) give the " +
      "share of all pairs of run and target that have been met.",
  ),
  code(`
await show(ecdfFigure(byEvaluations));
await show(ecdfFigure(bySeconds));`),
  text(
    "### Expected running time",
    "The evaluations that all runs spent until they met a target or ended, over the number of runs that met it. It is " +
      "infinite if none did. All instances are pooled here; in the notebook, `byEvaluations.ert` has each one's own.",
  ),
  code(`
const ert = byEvaluations.ert
  .groupby({ "target rpd (%)": "d.target" })
  .pivot("algorithm", { ert: "op.round(op.sum(d.spent) / op.sum(d.successes))" }, { sort: false });
tables.set("Expected running time, in evaluations", ert);
await show(ert, whole);`),
];

const BY_INSTANCE = [
  text("## Instance by instance"),
  code(`
const byInstance = groupMeans(scoreRuns(results.runs), { by: ["instance", "algorithm"], value: "rpd" })
  .groupby({ "mean rpd (%) on": "d.instance" })
  .pivot("algorithm", "mean", { sort: false });
tables.set("Mean rpd on each instance", byInstance);
await show(byInstance, whole);`),
  text("## The tables as LaTeX", "They need `\\usepackage{booktabs}`."),
];

const FAMILY_LATEX = code(`
await show(markdown\`**Family by family**\`);
console.log(byFamily.latex);`);

const LATEX = code(`
for (const [caption, table] of tables) {
  await show(markdown\`**\${caption}**\`);
  console.log(toLatex(table, { digits: 3 }));
}`);

/** The cells of the notebook that `smorph report` runs for the folder at `path`: the sections that its runs allow. */
export function experimentCells(experiment: Experiment, name: string, path: string): Cell[] {
  const { runs, convergence } = experiment;
  if (runs.numRows() === 0) return [...opening(name, path), text("No run has finished yet."), ...WHAT_RAN];
  const algorithms = comparableAlgorithms(runs);
  if (algorithms === 0) {
    const reason = "No instance has a run of every algorithm yet, so the algorithms cannot be compared.";
    return [...opening(name, path), text(reason), ...WHAT_RAN, ...measureCells(experiment), ...BY_INSTANCE, LATEX];
  }
  const isDrawn = algorithms <= MOST_DRAWN;
  const isRecorded = comparableAlgorithms(convergence) === algorithms;
  const noCurves = isDrawn
    ? "Too few of these runs recorded their convergence. An earlier smorph did not store it."
    : `Box plots and curves have room for ${MOST_DRAWN} algorithms.`;
  return [
    ...opening(name, path),
    ...SUMMARY,
    ...WHAT_RAN,
    ...(isDrawn ? BOXES : []),
    ...(algorithms > 1 ? TESTS : []),
    ...measureCells(experiment),
    ...(isDrawn && isRecorded ? ANYTIME : [text("## At every budget", noCurves)]),
    ...BY_INSTANCE,
    FAMILY_LATEX,
    LATEX,
  ];
}
