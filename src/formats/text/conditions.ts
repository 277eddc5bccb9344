import { isRecord, quote, SmorphError } from "../../core/errors.js";
import type { ReadOptions } from "./source.js";

/** A column, by its header or number, and a value that its cells must have or must not have. */
export interface Condition {
  readonly column: string;
  readonly value: string;
  readonly isNegated: boolean;
}

function parse(text: unknown): Condition {
  const [, column, not, value] = (typeof text === "string" && /^([^=]+?)(!?)=(.*)$/s.exec(text)) || [];
  if (!column) throw new SmorphError(`where must be COLUMN=VALUE or COLUMN!=VALUE, not ${quote(text)}`);
  return { column: column.trim(), value: value.trim(), isNegated: not === "!" };
}

/** The conditions in the option `where`, whichever of its forms it has. */
export function conditionsOf({ where = [] }: ReadOptions): Condition[] {
  if (!isRecord(where)) return [where].flat().map(parse);
  return Object.entries(where).flatMap(([column, wanted]) => {
    const isNegated = isRecord(wanted);
    const values = [isNegated ? wanted.not : wanted].flat();
    if (values.length === 0 || !values.every((value) => ["string", "number", "boolean"].includes(typeof value))) {
      throw new SmorphError(`where must give the column ${quote(column)} a value, a list of values, or { not: … }`);
    }
    return values.map((value) => ({ column, value: String(value).trim(), isNegated }));
  });
}
