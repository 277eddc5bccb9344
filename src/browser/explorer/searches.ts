import type { ExplorerData } from "../../display/explorer-data.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import { shortfallOf } from "../../instrument/peak-pool.js";
import type { Path } from "../../landscape/barriers/path.js";
import { isUnfinished } from "../../landscape/barriers/tree.js";
import type { Engine } from "./engine.js";
import { readable } from "./svg.js";
import type { Finding, Wish } from "./worker.js";

/** What a step gets while the reader is elsewhere, in the units of `barrierTree`. */
const FILLING_EFFORT = 0.4;

/** Keeps the worker on the step where the reader rests, then on each tenth of the morph, and idle while nobody looks. */
export class Searches {
  private readonly observer: IntersectionObserver;
  private readonly listening = new AbortController();
  private isInView = false;
  /** The steps whose search has come to its end. */
  private readonly finished: Set<number>;
  /** The steps to fill in while the reader is elsewhere, so that Play has something to show. */
  private readonly rough: Set<number>;
  private asked?: string;
  /** The last path, with the very tree that it runs through. */
  private found?: Finding & { peak?: number };
  private failure?: string;

  /** `onNews` is called with each new tree, and without one when only the status has changed. */
  constructor(
    holder: Element,
    private readonly data: ExplorerData,
    private readonly engine: Engine | undefined,
    private readonly onNews: (moment?: LandscapeMoment) => void,
  ) {
    const given = data.moments.map(({ iteration }) => iteration);
    const isExact = data.moments[0].method === "exact";
    const tenths = Array.from({ length: 11 }, (_, k) => Math.round((k * data.iterations) / 10));
    const missing = tenths.filter((tenth) => given.every((own) => Math.abs(own - tenth) > data.iterations / 25));
    // The instance itself comes first.
    this.rough = new Set(isExact ? [] : [...given, ...missing].sort((a, b) => b - a));
    this.finished = new Set(isExact ? given : []);
    this.observer = new IntersectionObserver((entries) => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      onNews();
    });
    this.observer.observe(holder);
    document.addEventListener("visibilitychange", () => onNews(), { signal: this.listening.signal });
  }

  close(): void {
    this.observer.disconnect();
    this.listening.abort();
  }

  /** Says where the reader rests, if anywhere, and which peak is chosen. It is cheap to say the same again. */
  want(resting: number | undefined, chosen?: { id?: number; solution: number[] }): void {
    const { found } = this;
    const lacksPath = chosen && (found?.moment.iteration !== resting || found?.peak !== chosen.id);
    const isNeeded = resting !== undefined && (!this.finished.has(resting) || lacksPath);
    const iteration = this.isAwake ? (isNeeded ? resting : [...this.rough][0]) : undefined;
    const wish: Wish = isNeeded
      ? { peak: chosen?.id, include: chosen?.id === undefined ? chosen?.solution : undefined }
      : { effort: FILLING_EFFORT };
    const key = iteration === undefined ? undefined : JSON.stringify([iteration, wish]);
    if (key === this.asked) return;
    this.asked = key;
    this.engine?.cancel("landscape");
    if (iteration === undefined) return;
    this.engine?.ask(
      "landscape",
      iteration,
      { ...wish, best: this.bestAt(iteration) },
      {
        onProgress: () => {},
        onError: (message) => {
          this.failure = message;
          this.onNews();
        },
        onResult: (finding) => {
          if (isNeeded || this.found?.moment.iteration === iteration) this.found = { ...finding, peak: wish.peak };
          if (finding.isLast) this.rough.delete(iteration);
          if (finding.isLast && isNeeded) this.finished.add(iteration);
          else this.finished.delete(iteration);
          this.onNews(finding.moment);
        },
      },
    );
  }

  /** The path to a peak of this very tree, or why there is none. */
  pathTo(moment: LandscapeMoment, peak: number): Path | string {
    const { found } = this;
    if (!this.engine) return "This page has no weights, so it cannot find the path between them.";
    if (this.failure) return `No path: ${this.failure}`;
    return (found?.moment === moment && found.peak === peak && found.path) || "Looking for a path…";
  }

  /** What to say above the picture of `moment`, while the slider is at `iteration`. */
  statusAt(iteration: number, moment: LandscapeMoment): string {
    const { iteration: own, method, peaks } = moment;
    if (this.failure) return `The search has failed: ${this.failure}`;
    if (own !== iteration) return "the nearest that is known";
    if (method === "exact") return "";
    const open = peaks.filter((peak) => isUnfinished(moment, peak)).length;
    const count = `${open} of ${peaks.length - 1} ${peaks.length === 2 ? "valley" : "valleys"} unfinished`;
    if (this.engine && !this.finished.has(own))
      return `${this.isAwake ? "searching" : "paused"}${open > 0 ? `: ${count}` : ""}`;
    const shortfall = shortfallOf(moment, this.bestAt(own));
    const missed = shortfall > 0 ? `; the curve knows of a peak that is better by ${readable(shortfall)}` : "";
    return (open > 0 ? count : "no valley is unfinished") + missed;
  }

  private bestAt(iteration: number): number | undefined {
    const { best } = this.data;
    return best?.values[best.iterations.indexOf(iteration)];
  }

  private get isAwake(): boolean {
    return this.isInView && !document.hidden && !this.failure;
  }
}
