import type { Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { matricesOf } from "./matrices.js";

/** A square grid has 8 symmetries, and a cube 48. */
const MOST_SYMMETRIES = 48;
const MOST_TRIES = 1e6;

/** The renumberings that leave a matrix as it is, found by backtracking. The identity comes first. */
function symmetriesOf(matrix: Float64Array, n: number): number[][] {
  const found: number[][] = [];
  const image: number[] = [];
  const isTaken = new Uint8Array(n);
  let tries = 0;
  function extend(i: number): void {
    if (i === n) return void found.push([...image]);
    for (let to = 0; to < n && found.length < MOST_SYMMETRIES && tries < MOST_TRIES; to++) {
      if (isTaken[to]) continue;
      tries++;
      image[i] = to;
      const keeps = (other: number, j: number): boolean =>
        matrix[to * n + other] === matrix[i * n + j] && matrix[other * n + to] === matrix[j * n + i];
      isTaken[to] = 1;
      if (image.every(keeps)) extend(i + 1);
      isTaken[to] = 0;
      image.length = i;
    }
  }
  extend(0);
  return found;
}

/** Most benchmarks put their places on a grid, so that each assignment has mirror images of the same cost. */
export function mirrorsOf(instance: Instance): (assignment: Solution) => Solution[] {
  let symmetries: number[][][] | undefined;
  return (assignment) => {
    symmetries ??= matricesOf(instance).map((matrix) => symmetriesOf(matrix, instance.n));
    const [ofFlows, ofDistances] = symmetries;
    return ofFlows.flatMap((facilities) => ofDistances.map((places) => facilities.map((k) => places[assignment[k]])));
  };
}
