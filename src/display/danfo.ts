import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ColumnTable } from "arquero";
// biome-ignore lint/suspicious/noTsIgnore: the comment must reach the built types, where danfo may be missing
/** @ts-ignore */
import type { DataFrame } from "danfojs-node";
import { quote, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { arquero } from "../tables/arquero.js";

/** The overrides replace two downloads from outside npm, which npm 12 refuses, and which fail behind many firewalls. */
const HOW_TO_INSTALL = `In your project's folder, run:
  npm pkg set overrides.xlsx=npm:@e965/xlsx@0.20.3 overrides.@tensorflow/tfjs-node=npm:@tensorflow/tfjs@3.21.0
  npm install danfojs-node
For pnpm, see "danfo" in smorph's docs/notebooks.md.`;

function loadDanfo(): { DataFrame: typeof DataFrame } {
  // The user's own copy comes first, so that the frame is an instance of the class that they import.
  for (const require of [createRequire(resolve("index.js")), createRequire(import.meta.url)]) {
    try {
      return require("danfojs-node");
    } catch (error) {
      const [reason] = (error as Error).message.split("\n");
      if (reason.startsWith("Cannot find module 'danfojs-node'")) continue;
      // As when TensorFlow's binary was not downloaded, since npm 12 and pnpm run no install script unasked.
      throw new SmorphError(`danfojs-node does not load: ${reason}\nUninstall it. ${HOW_TO_INSTALL}`, { cause: error });
    }
  }
  throw new SmorphError(`toDanfo needs the danfojs-node package. ${HOW_TO_INSTALL}`);
}

/** danfo would guess from the first rows alone, and take the label "007" for a number. */
function dtypeOf(column: unknown[]): string {
  const values = column.filter((value) => value !== null && value !== undefined);
  if (values.every((value) => typeof value === "number")) {
    return values.length === column.length && values.every((value) => value === (value | 0)) ? "int32" : "float32";
  }
  if (values.every((value) => typeof value === "boolean")) return "boolean";
  return values.every((value) => value instanceof Date) ? "datetime" : "string";
}

/**
 * A table, or a list of records such as runs, as a DataFrame with the very same values.
 * `index` names a column to use as the frame's index. Default: none.
 */
export function toDanfo(source: ColumnTable | readonly object[], options: { index?: string } = {}): DataFrame {
  checkOptions("toDanfo", options, ["index"]);
  const { index } = options;
  const danfo = loadDanfo();
  const data = "numRows" in source ? source : arquero().from(source, [...new Set(source.flatMap(Object.keys))]);
  if (index !== undefined && !data.column(index)) throw new SmorphError(`the table has no column ${quote(index)}`);
  const values = (name: string): string[] => Array.from(data.array(name) as ArrayLike<string>);
  const columns = data.columnNames().filter((name) => name !== index);
  const arrays = columns.map(values);
  const rows = Array.from({ length: data.numRows() }, (_, row) => arrays.map((array) => array[row]));
  const labels = index === undefined ? undefined : values(index);
  return new danfo.DataFrame(rows, { columns, dtypes: arrays.map(dtypeOf), index: labels });
}
