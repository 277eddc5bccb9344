import type { Notices } from "../core/notices.js";
import { checkOptions } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { meanOf } from "../stats/intervals.js";
import { arquero } from "../tables/arquero.js";
import { toJson } from "../tables/cells.js";
import { column, numbersIn } from "../tables/columns.js";
import type { Tabular } from "../tables/tabulate.js";
import { tableToWrite } from "../tables/tabulate.js";
import type { GroupMeanRow } from "./rows.js";

export interface GroupMeansOptions extends Notices {
  /** The columns whose values make a group. Default: none, so that all rows are one. */
  by?: string | readonly string[];
  /** The column to average. Default: "value". */
  value?: string;
  /** A column, such as "instance", whose rows are averaged first and count as one, since they are not independent. Default: none. */
  unit?: string;
}

/**
 * The mean of a column in each group, with Student's 95% interval. It gives the columns of `by`, then mean, low, high,
 * count, and missing: the rows without a value, which are left out. Values that are all equal give no interval.
 *
 * @example
 * groupMeans(measures, { by: ["measure", "progress"], unit: "instance" })
 */
export function groupMeans(data: Tabular, options: GroupMeansOptions = {}): Table<GroupMeanRow> {
  checkOptions("groupMeans", options, ["by", "value", "unit"]);
  const table = tableToWrite(data);
  const by = [options.by ?? []].flat();
  const keys = by.map((name) => column(table, name));
  const values = numbersIn(table, options.value ?? "value");
  const units = options.unit === undefined ? [...values.keys()] : column(table, options.unit);
  const groups = new Map<string, { key: unknown[]; byUnit: Map<unknown, number[]>; missing: number }>();
  for (const [row, value] of values.entries()) {
    const key = keys.map((each) => each[row]);
    const group = groups.get(toJson(key)) ?? { key, byUnit: new Map<unknown, number[]>(), missing: 0 };
    groups.set(toJson(key), group);
    if (value === null) group.missing++;
    else if (!group.byUnit.get(units[row])?.push(value)) group.byUnit.set(units[row], [value]);
  }
  const rows = [...groups.values()].map(({ key, byUnit, missing }) => {
    const { value, margin } = meanOf([...byUnit.values()].map((replicates) => meanOf(replicates).value));
    const ends = margin > 0 ? { low: value - margin, high: value + margin } : { low: null, high: null };
    return {
      ...Object.fromEntries(by.map((name, at) => [name, key[at]])),
      mean: byUnit.size > 0 ? value : null,
      ...ends,
      count: byUnit.size,
      missing,
    };
  });
  return arquero().from(rows, [...by, "mean", "low", "high", "count", "missing"]);
}
