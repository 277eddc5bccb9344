// How true the sampled landscapes are, and what they cost beside an earlier release's:
// node bench/valleys.mjs [--against FOLDER] [--moments 4,7,10] [--only tree,along,report,page] FILE…
// FOLDER holds a built release. Times are processor time on one thread, so a busy machine changes their ratios little.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { finish } from "../dist/core/task.js";
import { ROUGH } from "../dist/display/explore.js";
import * as smorph from "../dist/index.js";
import { PeakPool } from "../dist/instrument/peak-pool.js";
import { landscapeFor } from "../dist/report/analysis.js";

const text = { type: "string" };
const { values: flags, positionals } = parseArgs({
  options: { against: text, moments: text, only: text },
  allowPositionals: true,
});
const earlier = flags.against && (await import(pathToFileURL(join(resolve(flags.against), "dist", "index.js"))));
const wants = (part) => flags.only?.split(",").includes(part) ?? true;
const PAGE_SECONDS = 10;
const TREE_EFFORT = 0.15;

const clock = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

async function timed(work) {
  const began = clock();
  const result = await work();
  return [result, clock() - began];
}

/** How far the way from one peak to another falls below the first. */
function depthBetween({ peaks, sense }, from, to) {
  const placeOf = (id) => peaks.findIndex((peak) => peak.id === id);
  let [a, b, depth] = [placeOf(from), placeOf(to), 0];
  const { value } = peaks[a];
  while (a !== b) {
    if (a < b) [a, b] = [b, a];
    depth = Math.max(depth, (sense === "max" ? 1 : -1) * (value - peaks[a].saddle));
    a = placeOf(peaks[a].parent);
  }
  return depth;
}

/** A depth under 2% of the range of the peaks' values cannot be seen, and counts as that much. */
function depthsIn(tree, ids, peaks) {
  const least = 0.02 * Math.abs(peaks[0].value - peaks.at(-1).value);
  return ids.map((id) => Math.max(least, depthBetween(tree, id, ids[0])));
}

const settled = { all: 0, within: 0, visible: 0, visibleWithin: 0 };

/** The depths of the ways to the best peak, in sum, over those that a fresh search at an effort of 2 leaves. */
async function timesTooDeep(subject, tree) {
  const { peaks } = tree;
  if (peaks.length === 1) return 1;
  const include = peaks.map(({ solution }) => solution);
  const other = await smorph.barrierTree(subject, { include, samples: peaks.length, effort: 2, seed: 9, workers: 1 });
  const drawn = depthsIn(
    tree,
    peaks.map(({ id }) => id),
    peaks,
  );
  const least = depthsIn(other, other.included, peaks).map((depth, k) => Math.min(depth, drawn[k]));
  for (const k of [...peaks.keys()].filter((each) => peaks[each].settled)) {
    const [isVisible, isWithin] = [drawn[k] > drawn[0], drawn[k] <= 2 * least[k]];
    settled.all++;
    settled.within += isWithin;
    settled.visible += isVisible;
    settled.visibleWithin += isVisible && isWithin;
  }
  return sum(drawn) / sum(least) || 1;
}

function say(name, label, ratios, limit, seconds, more = "") {
  const figures = ratios.map((ratio) => ratio.toFixed(2)).join(" ");
  console.log(`${name}, ${label}: ${figures} times too deep (limit ${limit}), ${seconds.toFixed(1)} s${more}`);
  if (Math.max(...ratios) > limit) process.exitCode = 1;
}

/** The earlier release's tree at an effort of 1, and ours of the same peaks with less. */
async function compareTrees(file, instance) {
  const [old, before] = await timed(() => earlier.barrierTree(earlier.readInstance(file), { workers: 1 }));
  const include = old.peaks.map(({ solution }) => solution);
  const options = { include, samples: include.length, effort: TREE_EFFORT, workers: 1 };
  const [tree, now] = await timed(() => smorph.barrierTree(instance, options));
  const depths = sum(depthsIn(tree, tree.included, old.peaks)) / sum(depthsIn(old, [...old.peaks.keys()], old.peaks));
  console.log(
    `${instance.name}, a tree: ${depths.toFixed(2)} of the depth in ${(now / before).toFixed(2)} of ${before.toFixed(1)} s`,
  );
  if (depths > 1 || now > before / 3) process.exitCode = 1;
}

/** What an explorer's worker does while the reader rests on a step between two rough moments. */
async function rest(run, snapshot) {
  const { moments } = await smorph.landscapeAlong(run, { ...ROUGH, workers: 1 });
  const pool = new PeakPool(moments);
  return timed(() => {
    for (const end = clock() + PAGE_SECONDS; ; ) {
      const moment = finish(pool.search(snapshot));
      if (clock() > end - 0.5 || pool.isDone(snapshot.iteration)) return moment;
    }
  });
}

for (const file of positionals.length > 0 ? positionals : ["economy-100", "economy-150"]) {
  const instance = smorph.readInstance(file);
  const limit = instance.n > 100 ? 2 : 1.5;
  const run = await smorph.trace(instance, { workers: 1 });
  const judged = (moment) => timesTooDeep(smorph.snapshotAt(run, moment.iteration), moment);
  if (earlier && wants("tree")) await compareTrees(file, instance);
  if (wants("along")) {
    const [{ moments }, seconds] = await timed(() => smorph.landscapeAlong(run, { workers: 1 }));
    const oldRun = await earlier?.trace(earlier.readInstance(file), { workers: 1 });
    const [, before] = await timed(() => earlier?.landscapeAlong(oldRun, { workers: 1 }));
    const ratios = [];
    for (const k of flags.moments?.split(",") ?? moments.keys()) ratios.push(await judged(moments[k]));
    say(instance.name, "landscapeAlong", ratios, limit, seconds, earlier ? ` against ${before.toFixed(1)} s` : "");
    if (earlier && instance.n > 100 && seconds > before) process.exitCode = 1;
  }
  if (wants("report")) {
    const [{ moments }, seconds] = await timed(() =>
      smorph.landscapeAlong(run, { ...landscapeFor(instance), workers: 1 }),
    );
    say(instance.name, "the report's last landscape", [await judged(moments.at(-1))], limit, seconds);
  }
  if (wants("page")) {
    const [moment, seconds] = await rest(run, smorph.snapshotAt(run, Math.round(0.85 * run.iterations)));
    say(instance.name, "the page at 85%", [await judged(moment)], limit, seconds);
  }
}
console.log(
  `settled saddles within a factor of 2: ${settled.within} of ${settled.all}; of those deep enough to see, ${settled.visibleWithin} of ${settled.visible}`,
);
if (settled.within < 0.9 * settled.all) process.exitCode = 1;
