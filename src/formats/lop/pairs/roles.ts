import type { ReadOptions } from "../../text/source.js";
import { type Items, itemsOf } from "./items.js";
import type { OutcomeParser } from "./outcome-parsers.js";
import { outcomeParsersOf } from "./results.js";
import type { Sheet } from "./sheet.js";
import { type Weight, weightOf } from "./weights.js";

/** Which columns of a table of pairs hold the items, the outcomes and the weights. */
export interface ColumnRoles extends Items {
  /** They must agree on every row. Without any, the first item of each row is the winner. */
  readonly parsers: readonly OutcomeParser[];
  readonly weight: Weight;
}

/** Finds the columns of items, outcomes and weights. It throws if the options and the header leave them ambiguous. */
export function rolesOf(sheet: Sheet, options: ReadOptions): ColumnRoles {
  const items = itemsOf(sheet, options);
  const parsers = outcomeParsersOf(sheet, options, items);
  return { ...items, parsers, weight: weightOf(sheet, options, items, parsers) };
}

export function usedColumns({ columns, parsers, weight }: ColumnRoles): number[] {
  const weights = typeof weight === "number" ? [weight] : [];
  return [...new Set([...columns, ...parsers.flatMap((parser) => parser.columns), ...weights])];
}
