import { quote, SmorphError } from "../../core/errors.js";
import type { InstanceLike } from "../../core/problem.js";
import { writeWhole } from "../../platform/files.js";
import { lopIn } from "../../problems/lop/instance.js";
import { csvLine } from "../../tables/csv.js";
import { escapeFormula } from "../text/formulas.js";
import { WRITTEN_CORNER } from "./labels.js";

/** Writes an instance as a LOLIB file, which holds no labels; or, to a path that ends in .csv, as a labelled matrix. */
export function write(instance: InstanceLike, path: string): void {
  const { n, weights, labels } = lopIn(instance);
  if (typeof path !== "string" || path === "") throw new SmorphError(`expected a file's path, not ${quote(path)}`);
  const rows = Array.from({ length: n }, (_, a) => weights.subarray(a * n, (a + 1) * n));
  const names = labels?.map(escapeFormula) ?? rows.map((_, a) => a);
  const lines = /\.csv$/i.test(path)
    ? [csvLine([WRITTEN_CORNER, ...names]), ...rows.map((row, a) => csvLine([names[a], ...row]))]
    : [`${n}\n`, ...rows.map((row) => `${row.join(" ")}\n`)];
  writeWhole(path, lines.join(""));
}
