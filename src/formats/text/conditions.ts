import { isRecord, quote, SmorphError } from "../../core/errors.js";
import type { ReadOptions } from "./source.js";

export type Operator = "=" | "!=" | keyof typeof COMPARISONS;

/** A column, by its header or number, and how its cells must stand to a value. */
export interface Condition {
  readonly column: string;
  readonly operator: Operator;
  readonly value: string;
}

export const COMPARISONS = {
  "<": <T>(cell: T, value: T): boolean => cell < value,
  "<=": <T>(cell: T, value: T): boolean => cell <= value,
  ">": <T>(cell: T, value: T): boolean => cell > value,
  ">=": <T>(cell: T, value: T): boolean => cell >= value,
};

export function operatorFault(text: unknown): SmorphError {
  const forms = "COLUMN=VALUE, or the same with !=, <, <=, > or >= (in a shell, put those in quotes)";
  return new SmorphError(`where must be ${forms}, not ${quote(text)}`);
}

/** The operator ends at the first "=" if there is one, since a header such as "age>65" may hold the other signs. */
function parse(text: unknown): Condition {
  if (typeof text !== "string") throw operatorFault(text);
  const parts = /^([^=]+?)([!<>]?=)(.*)$/s.exec(text) ?? /^([^<>=]+)([<>])(?![<>])([^=]*)$/s.exec(text);
  if (!parts?.[1].trim()) throw operatorFault(text);
  return { column: parts[1].trim(), operator: parts[2] as Operator, value: parts[3].trim() };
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
    return values.map(
      (value): Condition => ({ column, operator: isNegated ? "!=" : "=", value: String(value).trim() }),
    );
  });
}

/**
 * The condition as it is meant for the column with this header. Columns are found whatever their punctuation, so signs
 * before the "=" must be the header's own, as in "Share %", or else they are an operator that we do not have.
 */
export function underHeader(condition: Condition, header: string): Condition {
  const { column, operator, value } = condition;
  const [signs] = /[^\p{L}\p{M}\p{N}\s)\]]*$/u.exec(column) as RegExpExecArray;
  if (!header.endsWith(signs) || (/^[<>]$/.test(signs) && operator !== "=" && operator !== "!="))
    throw operatorFault(column + operator + value);
  return /^[<>]=$/.test(operator) && header.endsWith(operator[0]) ? { ...condition, operator: "=" } : condition;
}
