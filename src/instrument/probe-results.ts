import type { ColumnTable } from "arquero";
import { isPromise, isRecord, quote, SmorphError } from "../core/errors.js";
import type { Measure, Probe, ProbeContext } from "../core/measure.js";
import { exactMeasure, undefinedMeasure } from "../core/measure.js";
import type { Task } from "../core/task.js";
import { awaited } from "../core/task.js";
import { arquero } from "../tables/arquero.js";

function toMeasure(given: unknown, name: string): Measure {
  if (typeof given === "number") {
    return Number.isFinite(given) ? exactMeasure(given) : undefinedMeasure("exact", `the probe gave ${given}`);
  }
  if (!isRecord(given) || !("value" in given)) {
    const hint = isPromise(given) ? "; await it" : "";
    throw new SmorphError(`the measure ${quote(name)} must be a number or a Measure, not ${quote(given)}${hint}`);
  }
  const fault = (field: string, wanted: string): SmorphError =>
    new SmorphError(`the ${field} of the measure ${quote(name)} must be ${wanted}, not ${quote(given[field])}`);
  const { value, low = null, high = null, method } = given;
  if (value !== null && typeof value !== "number") throw fault("value", "a number or null");
  if (low !== null && typeof low !== "number") throw fault("low", "a number or null");
  if (high !== null && typeof high !== "number") throw fault("high", "a number or null");
  if (low !== null && high !== null && low > high) throw fault("low", `at most its high of ${high}`);
  if (method !== undefined && method !== "exact" && method !== "sampled") throw fault("method", '"exact" or "sampled"');
  const notText = ["reason", "note"].find((field) => typeof (given[field] ?? "") !== "string");
  if (notText) throw fault(notText, "text");
  // Plain JavaScript may leave out the interval or the method.
  return { ...given, value, low, high, method: method ?? (low === high ? "exact" : "sampled") };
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
  const byName = isRecord(result.measures) && !("value" in result.measures) ? result.measures : result;
  return Object.fromEntries(Object.entries(byName).map(([name, given]) => [name, toMeasure(given, name)]));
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
