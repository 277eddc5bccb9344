import { lookUp, quote } from "../../core/errors.js";
import type { Problem } from "../../core/problem.js";
import { TOO_FEW_VERTICES } from "../../problems/qubo/instance.js";
import { maxcutProblem, quboProblem } from "../../problems/qubo/problem.js";
import { ARCS } from "../lop/arcs.js";
import { indexAt } from "../text/index-at.js";
import {
  ambiguityAt,
  type Format,
  faultAt,
  type Line,
  linesOf,
  notify,
  numberAt,
  type ReadOptions,
  type Source,
  sizeAt,
} from "../text/source.js";
import { counted } from "../text/words.js";

const PROBLEMS = { qubo: quboProblem, maxcut: maxcutProblem };
const HEADER = /^(\d+)\s+(\d+)$/;

function* dataLines(source: Source): Generator<Line, undefined, void> {
  for (const line of linesOf(source)) if (!/^[#%]/.test(line.text)) yield line;
}

interface Entries {
  n: number;
  weights: Float64Array;
  count: number;
  /** The first entry on the diagonal. */
  loop?: Line;
}

function readEntries(source: Source): Entries {
  const lines = dataLines(source);
  const header = lines.next().value;
  if (!header) throw faultAt(source, undefined, "the file is empty");
  const [, size, promised] = HEADER.exec(header.text) ?? [];
  if (!size)
    throw faultAt(source, header.line, `${quote(header.text)} is not "n m", the size and the count of entries`);
  const n = sizeAt(source, header.line, Number(size));
  const entries: Entries = { n, weights: new Float64Array(n * n), count: Number(promised) };
  const seen = new Uint8Array(n * n);
  let count = 0;
  for (const { line, text } of lines) {
    const words = text.split(/\s+/, 4);
    if (words.length !== 3) throw faultAt(source, line, `${quote(text)} is not "i j weight"`);
    if (++count > entries.count) {
      throw faultAt(source, line, `${quote(text)} comes after the ${promised} entries that the first line promises`);
    }
    if (words[0] === "0" || words[1] === "0")
      throw ambiguityAt(source, line, `"0" is not a whole number from 1 to ${n}`, [ARCS]);
    const [i, j] = words.slice(0, 2).map((word) => indexAt(source, line, word, "whole number", n));
    const entry = Math.min(i, j) * n + Math.max(i, j);
    if (seen[entry]++)
      throw ambiguityAt(source, line, `${quote(text)} repeats a pair, which a graph or a QUBO lists once`, [ARCS]);
    if (i === j) entries.loop ??= { line, text };
    entries.weights[entry] = numberAt(source, line, words[2]);
  }
  if (count === entries.count) return entries;
  throw faultAt(source, header.line, `${quote(header.text)} promises ${promised} entries, but ${count} follow`);
}

/** The two problems share one layout, so a guess always comes with a notice. */
function guessProblem(source: Source, options: ReadOptions, { loop }: Entries): Problem {
  const asQubo = `read as a QUBO to ${options.sense === "max" ? "maximise" : "minimise"}`;
  if (loop) {
    const hint = options.sense ? "" : "; to maximise it, as OR-Library does, use --sense max";
    notify(source, options, `${asQubo}, since line ${loop.line} is on the diagonal${hint}`);
    return quboProblem;
  }
  if (/\.sparse(\.gz)?$/i.test(source.path)) {
    notify(source, options, `${asQubo}, since its name ends in .sparse; for a graph use --problem maxcut`);
    return quboProblem;
  }
  const hint = "for a QUBO use --problem qubo, and for arcs to rank --format pairs";
  notify(source, options, `read as a Max-Cut graph, since it has no diagonal entry; ${hint}`);
  return maxcutProblem;
}

/** Biq Mac and Gset files: "n m", then m lines "i j weight", numbered from 1. */
export const edges: Format = {
  problems: Object.keys(PROBLEMS),
  detect(source) {
    const [first, second] = dataLines(source);
    return first !== undefined && HEADER.test(first.text) && (!second || second.text.split(/\s+/, 4).length === 3);
  },
  parse(source, options) {
    const named = options.problem && lookUp("problem for a list of edges", options.problem, PROBLEMS);
    const entries = readEntries(source);
    const { n, weights, loop } = entries;
    const problem = named || guessProblem(source, options, entries);
    if (problem === quboProblem) {
      // The file lists one triangle of a symmetric Q, so in x′Qx an entry off the diagonal counts twice.
      for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) weights[i * n + j] *= 2;
    } else if (loop) {
      throw faultAt(source, loop.line, `${quote(loop.text)} joins a vertex to itself; for a QUBO use --problem qubo`);
    } else if (n < 3) throw faultAt(source, undefined, TOO_FEW_VERTICES);
    return {
      problem,
      name: source.name,
      n,
      weights,
      description: `from a list of ${counted(entries.count, "entry", "entries")}`,
    };
  },
};
