import { lookUp, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { problems } from "../problems/catalog.js";
import { formats } from "./catalog.js";
import { refuseForeign } from "./foreign.js";
import { locate } from "./locate.js";
import { ARCS } from "./lop/arcs.js";
import { readTable } from "./lop/tables.js";
import { readAndReport } from "./summary.js";
import { conditionsOf } from "./text/conditions.js";
import { readContent, readSource } from "./text/decode.js";
import {
  ambiguityAt,
  asksForPairs,
  checkReadOptions,
  faultAt,
  notify,
  type Origin,
  READ_OPTIONS,
  type ReadOptions,
  type Source,
} from "./text/source.js";
import { readWithFormulas } from "./workbook/formulas.js";
import { isWorkbook } from "./workbook/open.js";
import { chosenSheet } from "./workbook/read.js";

function formatOf(source: Source, options: ReadOptions): string {
  if (options.format !== undefined) return options.format;
  if (options.range !== undefined) return "matrix";
  refuseForeign(source);
  if (options.problem === "qap") return "qaplib";
  if (asksForPairs(options)) return "pairs";
  return Object.keys(formats).find((each) => formats[each].detect(source)) ?? "matrix";
}

/** An option for another kind of file gets a notice, since one command may read many files. Ignoring `where` would be wrong. */
function checkApplicable(origin: Origin, options: ReadOptions, kind: string): void {
  const { sheet, unranked } = options;
  if (sheet !== undefined && kind !== "workbook")
    notify(origin, options, "--sheet has no effect, since this is no workbook");
  if (unranked && kind !== "preflib") notify(origin, options, "--unranked has no effect, since these are no ballots");
  if (conditionsOf(options).length > 0 && !["workbook", "pairs", "matrix"].includes(kind)) {
    throw ambiguityAt(origin, undefined, `--where is for tables, but this is read as ${kind}`, [ARCS]);
  }
}

/** Reads an instance of any built-in problem from a file, or by the name of a bundled or cached instance. */
export function readInstance(pathOrName: string, options: ReadOptions = {}): Instance {
  checkOptions("readInstance", options, READ_OPTIONS);
  checkReadOptions(options);
  const { problem } = options;
  if (problem === "max-qubo") {
    if (options.sense === "min") throw new SmorphError('the problem "max-qubo" cannot have the sense "min"');
    return readInstance(pathOrName, { ...options, problem: "qubo", sense: "max" });
  }
  if (problem !== undefined) lookUp("problem", problem, problems);
  if (problem === "nk") throw new SmorphError("NK landscapes have no file format: make one with nk.generate");
  const content = readContent(locate(pathOrName));
  if (isWorkbook(content.bytes)) {
    const sheet = chosenSheet(content.origin, content.bytes, options);
    checkApplicable(sheet, options, "workbook");
    return readAndReport(sheet, options, (all) => readWithFormulas(sheet, all, (table) => readTable(table, all)));
  }
  const source = readSource(content.origin.path, options, content);
  const name = formatOf(source, options);
  const format = lookUp("format", name, formats);
  checkApplicable(source, options, name);
  if (problem === undefined || format.problems.includes(problem)) {
    return readAndReport(source, options, (all) => format.parse(source, all));
  }
  const mismatch = `the ${name} format holds ${format.problems.join(" or ")}, not ${problem}`;
  if (name === "edges" && problem === "lop") throw ambiguityAt(source, undefined, mismatch, [ARCS]);
  throw faultAt(source, undefined, `${mismatch}; if the file is in another, pass --format`);
}

/** Reads a LOLIB file, a matrix or pairs in a text file or a workbook, or PrefLib ballots; or a bundled or cached instance by name. */
export function readLop(pathOrName: string, options: Omit<ReadOptions, "problem" | "sense"> = {}): Instance {
  return readInstance(pathOrName, { ...options, problem: "lop" });
}
