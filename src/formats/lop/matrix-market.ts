import { quote } from "../../core/errors.js";
import { lopProblem } from "../../problems/lop/problem.js";
import { MATRIX_PROBLEMS } from "../as-problem.js";
import { indexAt } from "../text/index-at.js";
import { type Format, faultAt, type Line, linesOf, numberAt, type Source, sizeAt, sumAt } from "../text/source.js";

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|pattern)\s+(general|symmetric|skew-symmetric)$/i;
/** What an entry is multiplied by to give the one across the diagonal, which the file leaves out. */
const MIRROR: Readonly<Record<string, number>> = { general: 0, symmetric: 1, "skew-symmetric": -1 };

function* dataLines(source: Source): Generator<Line, undefined, void> {
  for (const line of linesOf(source)) if (!line.text.startsWith("%")) yield line;
}

/** The places of an array's entries: column by column, and only the lower triangle if the other mirrors it. */
function* arrayPlaces(n: number, mirror: number): Generator<number[], undefined, void> {
  for (let column = 0; column < n; column++) {
    for (let row = mirror === 0 ? 0 : column + Number(mirror < 0); row < n; row++) yield [row, column];
  }
}

/** Matrix Market: a banner, the sizes, then a line for each entry. Repeated entries add up. */
export const matrixMarket: Format = {
  problems: MATRIX_PROBLEMS,
  detect: ({ text }) => /^\s*%%?MatrixMarket/i.test(text),
  parse(source) {
    const banner = linesOf(source).next().value as Line;
    const [, layout, field, symmetry] = BANNER.exec(banner.text.toLowerCase()) ?? [];
    if (!layout) {
      const fault = `expected Matrix Market's banner for a real, integer or pattern matrix, not ${quote(banner.text)}`;
      throw faultAt(source, banner.line, fault);
    }
    const [isArray, mirror] = [layout === "array", MIRROR[symmetry]];
    const lines = dataLines(source);
    const sizes = lines.next().value ?? banner;
    if (!(isArray ? /^\d+\s+\d+$/ : /^\d+\s+\d+\s+\d+$/).test(sizes.text)) {
      throw faultAt(
        source,
        sizes.line,
        `expected "rows columns${isArray ? "" : " entries"}", not ${quote(sizes.text)}`,
      );
    }
    const [n, columns, stated] = sizes.text.split(/\s+/).map(Number);
    if (n !== columns) throw faultAt(source, sizes.line, `the matrix is not square: it is ${n} by ${columns}`);
    const weights = new Float64Array(sizeAt(source, sizes.line, n) ** 2);
    const promised = stated ?? (mirror === 0 ? n * n : (n * (n + mirror)) / 2);
    const shape = [...(isArray ? [] : ["row", "column"]), ...(field === "pattern" ? [] : ["value"])];
    const places = arrayPlaces(n, mirror);
    const triangles = new Set<boolean>();
    let count = 0;
    for (const { line, text } of lines) {
      const words = text.split(/\s+/, 4);
      if (words.length !== shape.length) throw faultAt(source, line, `${quote(text)} is not "${shape.join(" ")}"`);
      if (++count > promised) throw faultAt(source, line, `${quote(text)} comes after the last of ${promised} entries`);
      const [row, column] = isArray
        ? (places.next().value as number[])
        : [0, 1].map((at) => indexAt(source, line, words[at], shape[at], n));
      const weight = field === "pattern" ? 1 : numberAt(source, line, words[shape.length - 1]);
      weights[row * n + column] = sumAt(source, line, weights[row * n + column] + weight);
      if (row === column || mirror === 0) continue;
      weights[column * n + row] += mirror * weight;
      // An entry that is listed on both sides would count twice.
      if (triangles.add(row > column).size > 1) {
        throw faultAt(source, line, `a ${symmetry} matrix lists one triangle, but ${quote(text)} lies in the other`);
      }
    }
    if (count < promised) throw faultAt(source, sizes.line, `${promised} entries are promised, but ${count} follow`);
    return {
      problem: lopProblem,
      name: source.name,
      n,
      weights,
      description: "from a Matrix Market file",
      plain: true,
    };
  },
};
