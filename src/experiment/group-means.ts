import { isRecord, quote, SmorphError } from "../core/errors.js";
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
  /**
   * One value of a column of `by`, as in `{ algorithm: "smorph-r" }`. Each other group then gives its difference from
   * that one, paired by `unit`. Default: none.
   */
  baseline?: Readonly<Record<string, unknown>>;
}

interface Group {
  key: unknown[];
  byUnit: Map<unknown, number[]>;
  missing: number;
}

/** The groups other than the baseline's, with one difference for each unit. Rows that have no partner count as missing. */
function differences(groups: Map<string, Group>, by: string[], { baseline, unit }: GroupMeansOptions): Group[] {
  const [[name, value] = [], ...others] = isRecord(baseline) ? Object.entries(baseline) : [];
  const at = by.indexOf(name as string);
  if (at < 0 || others.length > 0)
    throw new SmorphError('baseline must give a value for one of the columns of by, as in { algorithm: "smorph-r" }');
  if (unit === undefined) throw new SmorphError('baseline needs a unit to pair by, such as "instance"');
  const compared = [...groups.values()].filter(({ key }) => key[at] !== value);
  if (compared.length === groups.size) throw new SmorphError(`no row has the ${name} ${quote(value)}`);
  return compared.map(({ key, byUnit, missing }) => {
    const base = groups.get(toJson(key.map((part, k) => (k === at ? value : part))))?.byUnit;
    const pairs = [...byUnit].flatMap(([each, own]): [unknown, number[]][] => {
      const other = base?.get(each);
      return other ? [[each, [meanOf(own).value - meanOf(other).value]]] : [];
    });
    const unpaired = [...byUnit].filter(([each]) => !base?.has(each)).flatMap(([, own]) => own);
    return { key, byUnit: new Map(pairs), missing: missing + unpaired.length };
  });
}

/**
 * The mean of a column in each group, with Student's 95% interval. It gives the columns of `by`, then mean, low, high,
 * count, and missing: the rows without a value, which are left out. Values that are all equal give no interval.
 *
 * @example
 * groupMeans(measures, { by: ["measure", "progress"], unit: "instance" })
 */
export function groupMeans(data: Tabular, options: GroupMeansOptions = {}): Table<GroupMeanRow> {
  checkOptions("groupMeans", options, ["by", "value", "unit", "baseline"]);
  const table = tableToWrite(data);
  const by = [options.by ?? []].flat();
  const keys = by.map((name) => column(table, name));
  const values = numbersIn(table, options.value ?? "value");
  const units = options.unit === undefined ? [...values.keys()] : column(table, options.unit);
  const groups = new Map<string, Group>();
  for (const [row, value] of values.entries()) {
    const key = keys.map((each) => each[row]);
    const group = groups.get(toJson(key)) ?? { key, byUnit: new Map<unknown, number[]>(), missing: 0 };
    groups.set(toJson(key), group);
    if (value === null) group.missing++;
    else if (!group.byUnit.get(units[row])?.push(value)) group.byUnit.set(units[row], [value]);
  }
  const averaged = options.baseline === undefined ? [...groups.values()] : differences(groups, by, options);
  const rows = averaged.map(({ key, byUnit, missing }) => {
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
