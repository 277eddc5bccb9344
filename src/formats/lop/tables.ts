import { lookUp, SmorphError } from "../../core/errors.js";
import { SILENT } from "../../core/notices.js";
import { MATRIX_PROBLEMS } from "../as-problem.js";
import { tableOf } from "../text/delimited.js";
import { parseRange, rangeName } from "../text/ranges.js";
import {
  type Advice,
  Ambiguity,
  asksForPairs,
  type Format,
  faultAt,
  type ParsedInstance,
  type ReadOptions,
  type Source,
} from "../text/source.js";
import type { Table } from "../text/table.js";
import { noticeThreeRows } from "./doubts.js";
import { rangeAdvice } from "./likely-range.js";
import { readMatrix } from "./matrix.js";
import { holdsPairs } from "./pairs/header.js";
import { readPairs } from "./pairs/read.js";
import { withRowsWhere } from "./pairs/where.js";
import { readRange } from "./range.js";

/** Advice that settles a doubt about numbers, or about a layout that is otherwise understood. */
const SETTLING = /^--(decimal|transpose|totals drop|unmatched position)/;

const BY_NAME: Advice = ["--unmatched drop", "to pair rows with columns by name, and leave out the rest"];

/** Whether a table can be read without a range. */
export function isReadable(table: Table, options: ReadOptions): boolean {
  try {
    const silently = { ...options, ...SILENT, leftOut: [] };
    (formatOf(table, options) === "pairs" ? readPairs : readMatrix)(table, silently);
    return true;
  } catch (error) {
    if (error instanceof SmorphError) return false;
    throw error;
  }
}

/** A refusal of a matrix, with the likely range among its advice. */
function withRange(refusal: SmorphError, table: Table, options: ReadOptions): SmorphError {
  const { doubt, advice } = Ambiguity.partsOf(refusal);
  const likely = advice.some(([flags]) => SETTLING.test(flags)) ? undefined : rangeAdvice(table, options);
  const isOpen = advice.length === 0 && (options.unmatched ?? options.range) === undefined;
  if (!likely && isOpen && isReadable(table, { ...options, unmatched: "drop" })) {
    return new Ambiguity(doubt, [BY_NAME]);
  }
  if (!likely || (!likely.isMatched && advice.length > 0)) return refusal;
  if (options.range !== undefined && rangeName(parseRange(options.range)) === likely.range) return refusal;
  return new Ambiguity(doubt, [likely.advice, ...advice]);
}

function readBlock(table: Table, options: ReadOptions): ParsedInstance {
  try {
    return (options.range === undefined ? readMatrix : readRange)(table, options);
  } catch (error) {
    // A data frame has no cells to point at, and `where` leaves gaps between the rows.
    throw error instanceof SmorphError && !table.headed && !options.where ? withRange(error, table, options) : error;
  }
}

function formatOf(table: Table, options: ReadOptions): string {
  return options.range === undefined && (asksForPairs(options) || holdsPairs(table)) ? "pairs" : "matrix";
}

/** Reads a matrix or pairs from a text file's table, a workbook's sheet or a data frame. */
export function readTable(
  table: Table,
  options: ReadOptions,
  format = options.format ?? formatOf(table, options),
): ParsedInstance {
  const read = lookUp("format", format, { matrix: readBlock, pairs: readPairs });
  const { problem = "lop" } = options;
  const { problems } = format === "pairs" ? pairs : matrix;
  if (!problems.includes(problem)) {
    throw faultAt(table, undefined, `the ${format} format holds ${problems.join(" or ")}, not ${problem}`);
  }
  const instance = read(withRowsWhere(table, options), options);
  const isTold = (options.format ?? options.range ?? options.items) !== undefined;
  if (!isTold && problem === "lop") noticeThreeRows(table, options, format);
  return instance;
}

/** NetworkX ends each arc with its attributes, as in {'weight': 3}. An arc with none has the weight 1. */
function withPlainWeights(source: Source): Source {
  const attributes = / \{(?:(?:'[^\n{}]*, )?'weight': ([^\s,{}]+)[^\n{}]*)?\}$/gm;
  return { ...source, text: source.text.replace(attributes, (_, weight = "1") => ` ${weight}`) };
}

/** A row for each flow or game: two items, and perhaps a result and a weight. Repeated pairs add up. */
export const pairs: Format = {
  problems: ["lop"],
  detect(source) {
    try {
      return holdsPairs(tableOf(withPlainWeights(source)));
    } catch (error) {
      if (error instanceof SmorphError) return false;
      throw error;
    }
  },
  parse: (source, options) => readTable(tableOf(withPlainWeights(source)), options, "pairs"),
};

/** A square table, with or without names along its top and left edges. It is what remains when no other format fits. */
export const matrix: Format = {
  problems: MATRIX_PROBLEMS,
  detect: () => true,
  parse: (source, options) => readTable(tableOf(source), options, "matrix"),
};
