import { quote, SmorphError } from "../core/errors.js";
import { isolated } from "../core/isolation.js";
import type { Measure, MeasureDescription, Probe, ProbeContext, Snapshot } from "../core/measure.js";
import type { Notices } from "../core/notices.js";
import { withoutRepeats } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom, deriveSeed } from "../core/random.js";
import type { Task } from "../core/task.js";
import { combine } from "./combine.js";
import { descriptionsBy } from "./descriptions.js";
import type { Job } from "./jobs.js";
import { readProbe } from "./probe-results.js";
import { checkSpec, specOf } from "./probes.js";
import type { WorkerPool } from "./worker-pool.js";

export function checkProbes(probes: readonly Probe[], notices: Notices): void {
  if (!Array.isArray(probes))
    throw new SmorphError(`probes must be a list, such as [probes.neutrality()], not ${quote(probes)}`);
  const once = withoutRepeats(notices);
  for (const [index, probe] of probes.entries()) {
    if (Array.isArray(probe))
      throw new SmorphError(`probes[${index}] is a list: spread it, as in [...probes.defaults()]`);
    if (typeof probe?.measure !== "function") {
      throw new SmorphError(`probes[${index}] is not a probe: give probes.neutrality(), say, or { name, measure }`);
    }
    const spec = specOf(probe);
    if (spec) checkSpec(spec, once);
  }
}

/** What a run tells its probes, beside the snapshot. */
export interface Setting {
  target: Instance;
  seed: number;
  neighborhood?: string;
}

function seedFor({ name }: Probe, { seed }: Setting): number {
  return deriveSeed(seed, "probe", name);
}

/** Copies for one probe alone, and its own random stream, which starts anew at every snapshot. */
function contextFor(probe: Probe, snapshot: Snapshot, setting: Setting): ProbeContext {
  const { instance, target } = isolated({ instance: snapshot.instance, target: setting.target });
  const seed = seedFor(probe, setting);
  return {
    iteration: snapshot.iteration,
    instance,
    landscape: isolated(landscapeUnder(instance, setting.neighborhood)),
    solution: Int32Array.from(snapshot.solution),
    target,
    seed,
    random: createRandom(seed),
  };
}

type Measures = Record<string, Measure>;

/** Runs the probes on a morph's snapshots: the user's as each is taken, and the built-in ones in batches, on all cores. */
export class Prober {
  /** By iteration. */
  readonly measured = new Map<number, Measures>();
  readonly descriptions = new Map<string, MeasureDescription>();
  private readonly waiting: { snapshot: Snapshot; byProbe: Map<number, Measures> }[] = [];

  constructor(
    private readonly probes: readonly Probe[],
    private readonly setting: Setting,
    private readonly pool: WorkerPool,
  ) {}

  *add(snapshot: Snapshot): Task<void> {
    const byProbe = new Map<number, Measures>();
    for (const [k, probe] of this.probes.entries()) {
      if (!specOf(probe)) byProbe.set(k, yield* readProbe(probe, contextFor(probe, snapshot, this.setting)));
    }
    this.waiting.push({ snapshot, byProbe });
  }

  /** Completes the snapshots added so far. */
  *flush(): Task<void> {
    const { probes, setting } = this;
    const waiting = this.waiting.splice(0);
    const due = waiting.flatMap(({ snapshot, byProbe }) =>
      probes.flatMap((probe, k) => {
        const spec = specOf(probe);
        if (!spec) return [];
        const job: Job<"probe"> = {
          on: snapshot,
          with: [spec, snapshot.solution, seedFor(probe, setting), setting.neighborhood],
        };
        return { job, keep: (measures: Measures) => byProbe.set(k, measures) };
      }),
    );
    const results = yield* this.pool.map(
      "probe",
      due.map(({ job }) => job),
    );
    for (const [k, { keep }] of due.entries()) keep(results[k]);
    for (const { snapshot, byProbe } of waiting) {
      const taken = probes.map((_, k) => byProbe.get(k) as Measures);
      this.measured.set(snapshot.iteration, combine(probes, taken));
      for (const entry of probes.flatMap((probe, k) => descriptionsBy(probe, Object.keys(taken[k]))))
        this.descriptions.set(...entry);
    }
  }
}
