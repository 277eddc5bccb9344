import { quote } from "../../core/errors.js";
import { MAX_FACILITIES } from "../../problems/qap/instance.js";
import { qapProblem } from "../../problems/qap/problem.js";
import type { Format } from "../text/source.js";
import { faultAt, headOf, linesOf, numberAt, sizeAt } from "../text/source.js";

/** The first line may go on with the best value known, and a bound. */
const HEADER = /^(\d+)(?:\s+-?\d+){0,2}$/;

function countWords(text: string): number {
  let count = 0;
  for (const _ of text.matchAll(/\S+/g)) count++;
  return count;
}

/** QAPLIB (Burkard, Karisch and Rendl): n, then the matrices A and B row by row, however they are wrapped. */
export const qaplib: Format = {
  problems: ["qap"],
  detect(source) {
    const [first, ...rest] = headOf(linesOf(source));
    const n = Number(HEADER.exec(first?.text ?? "")?.[1]);
    // Lines of two or three numbers may as well be arcs, whose count happens to fit.
    if (!(n >= 2 && n <= MAX_FACILITIES) || rest.every(({ text }) => countWords(text) <= 3)) return false;
    return countWords(source.text) === countWords(first.text) + 2 * n * n;
  },
  parse(source) {
    const lines = linesOf(source);
    const header = lines.next().value;
    const size = HEADER.exec(header?.text ?? "")?.[1];
    if (!header || !size)
      throw faultAt(source, header?.line, `expected the number of facilities, not ${quote(header?.text ?? "")}`);
    const n = sizeAt(source, header.line, Number(size));
    if (n > MAX_FACILITIES)
      throw faultAt(source, header.line, `${n} facilities are more than the limit of ${MAX_FACILITIES}`);
    const numbers = new Float64Array(2 * n * n);
    const shape = `two matrices of ${n} facilities need ${numbers.length} numbers`;
    let count = 0;
    for (const { line, text } of lines) {
      for (const [word] of text.matchAll(/\S+/g)) {
        if (count === numbers.length) throw faultAt(source, line, `${shape}, but the file goes on with ${quote(word)}`);
        numbers[count++] = numberAt(source, line, word);
      }
    }
    if (count < numbers.length) throw faultAt(source, undefined, `${shape}, but the file ends after ${count}`);
    return { problem: qapProblem, name: source.name, n, weights: numbers, description: "from a QAPLIB file" };
  },
};
