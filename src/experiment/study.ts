import { isRecord } from "../core/errors.js";
import type { Probe } from "../core/measure.js";
import type { Notices } from "../core/notices.js";
import { checkNames } from "../core/notices.js";
import type { PaceOptions } from "../instrument/pace/pace.js";
import { checkPaceOptions } from "../instrument/pace/pace.js";
import type { ProbeSpec } from "../instrument/probes.js";
import { probeFrom, specOf } from "../instrument/probes.js";
import { checkProbes } from "../instrument/probing.js";
import { DEFAULT_SNAPSHOTS, snapshotRule } from "../instrument/snapshots.js";
import { asStored } from "./plan.js";

/** What an experiment measures along each morph, beside its result. */
export interface StudyOptions {
  /** What to measure at the snapshots of each morph. Default: nothing. */
  probes?: readonly Probe[];
  /** As for `trace`. Default: 21 with probes or the pace study, and otherwise none. */
  snapshots?: number | readonly number[];
  /** Whether to make the pace study of each morph, or how. Default: false. */
  pace?: boolean | Pick<PaceOptions, "method" | "effort">;
}

/** What an experiment measures along each morph. */
export interface Study {
  probes: readonly Probe[];
  snapshots: number | readonly number[];
  pace?: Pick<PaceOptions, "method" | "effort">;
}

export function studyOf({ probes = [], snapshots, pace = false }: StudyOptions, notices: Notices): Study | undefined {
  checkProbes(probes, notices);
  if (probes.length === 0 && snapshots === undefined && !pace) return undefined;
  snapshotRule(snapshots ?? DEFAULT_SNAPSHOTS);
  if (!pace) return { probes, snapshots: snapshots ?? DEFAULT_SNAPSHOTS };
  const settings = pace === true ? {} : pace;
  checkNames("pace", isRecord(settings) ? { ...settings, ...notices } : settings, ["method", "effort"]);
  checkPaceOptions(settings);
  return {
    probes,
    snapshots: snapshots ?? DEFAULT_SNAPSHOTS,
    pace: { method: settings.method, effort: settings.effort },
  };
}

/** A study as plain data, from which another thread can make it anew. A probe of the user's has only its source. */
export interface PlannedStudy extends Omit<Study, "probes"> {
  /** Stored folders call a probe's spec `recipe`. */
  probes: { name: string; label?: string; recipe?: ProbeSpec; source?: string }[];
}

export function planStudy({ probes, ...rest }: Study): PlannedStudy {
  const planned = probes.map((probe) => {
    const { name, label, measure } = probe;
    return { name, label, ...(specOf(probe) ? { recipe: specOf(probe) } : { source: measure }) };
  });
  return asStored({ probes: planned, ...rest }) as PlannedStudy;
}

export function reviveStudy({ probes, ...rest }: PlannedStudy): Study {
  return {
    probes: probes.map(({ name, label, recipe }) => ({ ...probeFrom(recipe as ProbeSpec), name, label })),
    ...rest,
  };
}
