// The public face of each problem: its mathematics from problems/, and its files from formats/.

import type { Instance, Problem } from "../core/problem.js";
import { readInstance } from "../formats/read.js";
import type { ReadOptions } from "../formats/text/source.js";
import { readTour } from "../formats/tsp/tsplib.js";
import type { QapFunctions } from "../problems/qap/instance.js";
import { qapFunctions } from "../problems/qap/instance.js";
import type { BitFunctions, QuboOptions } from "../problems/qubo/instance.js";
import { maxcutFunctions, quboFunctions } from "../problems/qubo/instance.js";
import type { TourFunctions } from "../problems/tsp/instance.js";
import { tourFunctions } from "../problems/tsp/instance.js";
import { maxTspProblem, tspProblem } from "../problems/tsp/problem.js";

export { bestKnown } from "../formats/benchmarks/best-known.js";
export { readInstance } from "../formats/read.js";
export type { CellValues, ReadOptions } from "../formats/text/source.js";
export { nk } from "../problems/nk/instance.js";

export interface TourFiles {
  /** Reads a symmetric TSPLIB file, or a matrix of distances. */
  read(path: string, options?: Omit<ReadOptions, "problem">): Instance;
  /** Reads a TSPLIB tour file, numbering its cities from 0. */
  readTour(path: string, options?: Pick<ReadOptions, "encoding">): number[];
}

export interface BitFiles {
  /** Reads a Biq Mac or Gset file, or a matrix. */
  read(path: string, options?: Omit<ReadOptions, "problem">): Instance;
}

function readerOf(problem: string): BitFiles["read"] {
  return (path, options) => readInstance(path, { ...options, problem });
}

function tours(problem: Problem): TourFunctions & TourFiles {
  return { ...tourFunctions(problem), read: readerOf(problem.name), readTour };
}

/** The symmetric travelling salesman problem: the shortest round trip. */
export const tsp: TourFunctions & TourFiles = tours(tspProblem);

/** MAX-TSP: the longest round trip. */
export const maxTsp: TourFunctions & TourFiles = tours(maxTspProblem);

/** Quadratic unconstrained binary optimisation: the bit string x with the least x′Qx, or the greatest. */
export const qubo: BitFunctions<QuboOptions> & BitFiles = { ...quboFunctions, read: readerOf("qubo") };

/** Max-Cut: the split of a graph's vertices in two with the most weight between the sides. */
export const maxcut: BitFunctions & BitFiles = { ...maxcutFunctions, read: readerOf("maxcut") };

export interface QapFiles {
  /** Reads a QAPLIB file. */
  read(path: string, options?: Pick<ReadOptions, "encoding" | "onRead" | "onNotice">): Instance;
}

/** The quadratic assignment problem: the places for n facilities at which flows times distances cost least. */
export const qap: QapFunctions & QapFiles = { ...qapFunctions, read: readerOf("qap") };
