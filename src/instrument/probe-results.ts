import type { ColumnTable } from "arquero";
import { isPromise, isRecord, quote, SmorphError } from "../core/errors.js";
import type { Measure, Probe, ProbeContext } from "../core/measure.js";
import { exactMeasure, undefinedMeasure } from "../core/measure.js";
import type { Task } from "../core/task.js";
import { awaited } from "../core/task.js";
import { arquero } from "../tables/arquero.js";

function toMeasure(reading: unknown, name: string): Measure {
  if (typeof reading === "number") {
    return Number.isFinite(reading) ? exactMeasure(reading) : undefinedMeasure("exact", `the probe gave ${reading}`);
  }
  if (isRecord(reading) && "value" in reading) return { ...reading } as unknown as Measure;
  const hint = isPromise(reading) ? "; await it" : "";
  throw new SmorphError(`the measure ${quote(name)} must be a number or a Measure, not ${quote(reading)}${hint}`);
}

/** Calls a probe, of whichever kind, and checks what it returns. */
export function* readProbe(probe: Probe, context: ProbeContext): Task<Record<string, Measure>> {
  const returned: unknown = yield* awaited<unknown>(probe.measure(context));
  const result =
    isRecord(returned) && "next" in returned && Symbol.iterator in returned
      ? yield* returned as unknown as Task<unknown>
      : returned;
  if (!isRecord(result) || Symbol.iterator in result || Symbol.asyncIterator in result) {
    throw new SmorphError(`the probe ${quote(probe.name)} must return measures by name, not ${quote(result)}`);
  }
  const readings = isRecord(result.measures) && !("value" in result.measures) ? result.measures : result;
  return Object.fromEntries(Object.entries(readings).map(([name, reading]) => [name, toMeasure(reading, name)]));
}

/** One tidy table of the measures taken at each iteration. */
export function measureTable(taken: ReadonlyMap<number, Record<string, Measure>>): ColumnTable {
  const rows = [...taken].flatMap(([iteration, measures]) =>
    Object.entries(measures).map(([measure, { reason, note, ...rest }]) => ({
      iteration,
      measure,
      ...rest,
      note: reason ?? note ?? null,
    })),
  );
  return arquero().from(rows, ["iteration", "measure", "value", "low", "high", "method", "note"]);
}
