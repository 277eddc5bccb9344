import { randomUUID } from "node:crypto";
import { gzipSync } from "node:zlib";
import { isPortable } from "../core/built-in.js";
import { quote, SmorphError } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions, noticeIdle } from "../core/notices.js";
import { type InstanceLike, landscapeUnder } from "../core/problem.js";
import { checkResult, isResultOf, isStudy } from "../core/results.js";
import type { Trace } from "../core/run.js";
import { CONTROL_OPTIONS } from "../core/task.js";
import { toSvg } from "../images/figure.js";
import {
  type LandscapeAlongOptions,
  landscapeAlong,
  MOMENT_OPTIONS,
  type MorphLandscape,
} from "../instrument/landscape-along.js";
import type { Pace } from "../instrument/pace/result.js";
import { snapshotAt } from "../instrument/snapshot-at.js";
import { trace } from "../instrument/trace.js";
import { isExact } from "../landscape/barriers/tree-task.js";
import { landscapeFigure } from "../plots/landscape.js";
import { jsonForScript } from "../tables/html.js";
import { explorerData } from "./explorer-content.js";
import type { ExplorerState } from "./explorer-data.js";
import { imageHtml, wrapPicture } from "./figure.js";
import { kernelDisplay } from "./kernel.js";
import { type Bundle, SVG_TYPE } from "./nbformat.js";
import { NO_SELECTION } from "./no-selection.js";
import { ALREADY_SHOWN } from "./show.js";
import { expressionFor } from "./variables.js";
import { openWidget } from "./widget.js";

export interface ExploreOptions extends LandscapeAlongOptions {
  /** The run's barrier trees, if you have them. Default: those of a pace study that has them, or else new ones. */
  landscape?: MorphLandscape;
  /**
   * False leaves the instance's weights out of the output, so that it can be shared without them. The page then cannot
   * measure or find paths. Default: true.
   */
  weights?: boolean;
  /** What "Copy as code" calls the run. Default: the name of the notebook's variable that holds it, or else "explorer.run". */
  name?: string;
}

/** What the reader has selected in an explorer. */
export interface Selection {
  /** The morph at the slider's step. */
  snapshot: Snapshot;
  /** The peak that was chosen, or null where it is no peak of this step. Its value is on the snapshot's instance. */
  peak: { solution: number[]; value: number } | null;
}

export interface Explorer {
  run: Trace;
  /** As the page got it. In a notebook and without an `effort`, a sampled one is rough, and only the page goes on to improve it. */
  landscape: MorphLandscape;
  /** It follows the page where anywidget is installed, and otherwise stays at the start. */
  readonly selection: Selection;
}

/** Enough for a first picture, which the page fills in. */
export const ROUGH = { moments: 4, samples: 6, effort: 0.03 };

/** What a cell can write for the run that is explored. */
function codeFor(subject: unknown, isInstance: boolean, seed?: number): string {
  const held = expressionFor(subject);
  if (!held) return "explorer.run";
  return isInstance ? `await ${imported(trace)}(${held}${seed === undefined ? "" : `, { seed: ${seed} }`})` : held;
}

const imported = (call: { name: string }): string => expressionFor(call) ?? `(await import("smorph")).${call.name}`;

/**
 * Shows a morph to explore by hand: a slider over every step, the landscape there, and its measures. An instance is
 * first morphed with the default options. The output holds the instance's weights, unless `weights` is false.
 *
 * @example
 * const explorer = await explore(run);
 * // In a later cell:
 * await measureLandscape(explorer.selection.snapshot);
 */
export async function explore(subject: InstanceLike | Trace | Pace, options: ExploreOptions = {}): Promise<Explorer> {
  checkOptions("explore", options, ["landscape", "weights", "name", "workers", ...MOMENT_OPTIONS, ...CONTROL_OPTIONS]);
  const { moments, samples, effort, lastEffort, seed, exact, workers, signal, onProgress, weights = true } = options;
  if (typeof weights !== "boolean") throw new SmorphError(`weights must be true or false, not ${quote(weights)}`);
  const study = isStudy(subject) ? subject : undefined;
  const given = study?.run ?? (isResultOf("trace", subject) ? (subject as Trace) : undefined);
  const run = given ?? (await trace(subject as InstanceLike, { seed, signal, onProgress }));
  const known = options.landscape ?? study?.landscape;
  if (known) checkResult("the option landscape", "landscapeAlong", known);
  if (
    known &&
    (known.run.instance !== run.instance || known.run.iterations !== run.iterations || known.run.seed !== run.seed)
  )
    throw new SmorphError("the option landscape belongs to another run");
  const reason = known && "the landscape is known already";
  noticeIdle(options, { moments: reason, samples: reason, effort: reason, lastEffort: reason });
  // A run without snapshots still has every step.
  const marks = Array.from({ length: 11 }, (_, k) => Math.round((k * run.iterations) / 10));
  const whole =
    run.snapshots.length > 1
      ? run
      : { ...run, snapshots: [...new Set(marks)].map((iteration) => snapshotAt(run, iteration)) };
  const settings = { moments, samples, effort, lastEffort, seed, exact, workers, signal, onProgress };
  const along = (own: LandscapeAlongOptions): Promise<MorphLandscape> =>
    landscapeAlong(study ? { ...study, run: whole } : whole, { ...settings, ...own });
  const description = `Explorer of ${run.instance}`;
  const imageOf = async (drawn: MorphLandscape): Promise<Bundle> => ({
    "text/plain": description,
    [SVG_TYPE]: await toSvg(landscapeFigure(drawn, drawn === rough ? { moments: 2 } : {})),
  });
  const display = kernelDisplay();
  const isHurried = display && !known && effort === undefined && !isExact(landscapeUnder(run.target), options);
  const rough =
    isHurried && (await along({ ...ROUGH, moments: moments ?? ROUGH.moments, samples: samples ?? ROUGH.samples }));
  // Only a page that has the weights can fill a rough landscape in. Any other waits for the whole, behind a preview.
  const preview = rough && !(weights && isPortable(run.target)) ? randomUUID() : undefined;
  if (rough && preview) display.write(await imageOf(rough), preview);
  const landscape = known ?? (rough && !preview ? rough : await along({}));

  const widget = openWidget<ExplorerState>({ iteration: 0, peak: null });
  const explorer = {
    run,
    landscape,
    get selection(): Selection {
      widget.noticeIfUnconnected(NO_SELECTION);
      return { snapshot: snapshotAt(run, widget.state.iteration), peak: widget.state.peak };
    },
  };
  if (display) {
    const variable = String(options.name ?? codeFor(subject, !given, seed));
    const code = { variable, snapshotAt: imported(snapshotAt) };
    const data = explorerData(run, landscape, { study, ...code, withWeights: weights });
    const packed = gzipSync(JSON.stringify(data)).toString("base64");
    const bundle = await imageOf(landscape);
    const json = `<script type="application/json">${jsonForScript({ id: widget.id, packed })}</script>`;
    const element = `<smorph-explorer data-plotly style="display:block">${imageHtml(bundle)}${json}</smorph-explorer>`;
    display.write(
      { ...bundle, "text/html": wrapPicture(element, bundle, "explorer-loader") },
      preview,
      preview !== undefined,
    );
  } else console.log("%s", `${description} (shown in a notebook; landscapeFigure draws its landscape)`);
  return Object.defineProperty(explorer, ALREADY_SHOWN, { value: true });
}
