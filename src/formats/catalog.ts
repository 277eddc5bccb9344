import { lolib } from "./lop/lolib.js";
import { matrixMarket } from "./lop/matrix-market.js";
import { preflib } from "./lop/preflib.js";
import { matrix, pairs } from "./lop/tables.js";
import { qaplib } from "./qap/qaplib.js";
import { edges } from "./qubo/edges.js";
import type { Format } from "./text/source.js";
import { tsplib } from "./tsp/tsplib.js";

/** The file formats, by name, in the order in which they are tried. */
export const formats: Readonly<Record<string, Format>> = {
  mtx: matrixMarket,
  tsplib,
  preflib,
  qaplib,
  edges,
  lolib,
  pairs,
  matrix,
};
