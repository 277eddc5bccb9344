import { SILENT } from "../core/notices.js";
import { markdown, type Prose } from "../display/prose.js";
import type { Experiment } from "../experiment/experiment.js";
import { rankAlgorithms } from "../experiment/ranking.js";
import type { InstanceRow, RankPairRow, RankRow } from "../experiment/rows.js";
import { comparableAlgorithms } from "../experiment/samples.js";
import { describeOverspending } from "../experiment/summary.js";
import { extent } from "../plots/series.js";
import { problems as builtIn } from "../problems/catalog.js";
import { counted, paragraph, rounded, whole } from "./words.js";

const MOST_NAMED = 5;
const REVERSED = { win: "loss", tie: "tie", loss: "win" };

function listed(names: string[], kind: string): string {
  return names.length > MOST_NAMED ? counted(names.length, kind) : new Intl.ListFormat("en-GB").format(names);
}

function scopeText({ algorithms, instances, runs }: Experiment): string {
  const rows = instances.objects() as InstanceRow[];
  const problems = [...new Set(rows.map(({ problem }) => builtIn[problem]?.wording?.name ?? problem))];
  const [least, most] = extent(rows.map(({ n }) => n));
  return paragraph(
    `This experiment has ${counted(runs.numRows(), "run")} of ${counted(algorithms.numRows(), "algorithm")}`,
    `on ${counted(rows.length, "instance")} of the ${listed(problems, "different")} problem${problems.length > 1 ? "s" : ""},`,
    `of size ${whole(least)}${most > least ? ` to ${whole(most)}` : ""}.`,
  );
}

function verdict({ runs }: Experiment): Prose {
  if (comparableAlgorithms(runs) < 2) return markdown``;
  const { ranks, pairs, instances, alpha } = rankAlgorithms(runs, SILENT);
  const [first, second] = ranks.orderby("rank", "rpd").objects() as RankRow[];
  // Of two that share a rank, either may stand first in their pair.
  const own = (pairs.objects() as RankPairRow[]).flatMap(({ algorithm, against, outcome }) => {
    if (algorithm === first.algorithm) return { against, outcome };
    return against === first.algorithm ? { against: algorithm, outcome: REVERSED[outcome] } : [];
  });
  const rivals = (outcome: string): string[] => own.filter((row) => row.outcome === outcome).map((row) => row.against);
  const sentence = (opening: string, names: string[]): string | false =>
    names.length > 0 && `${opening} ${listed(names, "other")}.`;
  const evidence =
    pairs.numRows() * 2 ** (1 - instances.length) >= alpha
      ? `With only ${counted(instances.length, "instance")}, no test across instances can show a difference.`
      : paragraph(
          sentence("A test across the instances shows that it beats", rivals("win")),
          sentence("A test across the instances cannot tell it from", rivals("tie")),
          sentence("By the size of the differences, it loses to", rivals("loss")),
        );
  return markdown`**${first.algorithm} ${first.rank === second.rank ? "shares the first rank" : "ranks first"}.** On average it is ${rounded(first.rpd)}% short of the best value found. ${evidence}`;
}

/** What was compared, which algorithm did best, and whether the tests bear that out. */
export function experimentSummary(experiment: Experiment): Prose {
  const names = experiment.measures.numRows() > 0 ? experiment.measures.dedupe("measure").numRows() : 0;
  const study = names > 0 ? `It also took ${counted(names, "measure")} of each morph.` : "";
  const overspending = describeOverspending(experiment.runs).map((line) => `${line}.`);
  const warning = overspending.length > 0 ? markdown`**The budgets were not kept:** ${paragraph(...overspending)}` : "";
  return markdown`${verdict(experiment)} ${warning}

${scopeText(experiment)} ${study}`;
}
