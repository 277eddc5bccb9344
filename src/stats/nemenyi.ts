import { power } from "../core/math.js";
import { normalTail } from "./normal-tail.js";

/** The grid of the integral, and the bisections that invert it. Both give about 12 digits. */
const GRID = { reach: 9, step: 1 / 8 };
const BISECTIONS = 48;

const normalBelow = (z: number): number => (z < 0 ? normalTail(-z) : 1 - normalTail(z));

/** The chance that `count` standard normal variables lie within `range` of each other. */
function chanceWithin(range: number, count: number): number {
  let integral = 0;
  for (let largest = -GRID.reach; largest <= GRID.reach; largest += GRID.step) {
    const density = Math.exp(-(largest ** 2) / 2) / Math.sqrt(2 * Math.PI);
    integral += density * power(normalBelow(largest) - normalBelow(largest - range), count - 1);
  }
  return count * integral * GRID.step;
}

/** Nemenyi's critical difference: two mean ranks that lie further apart differ at the level `alpha`. */
export function criticalDifference(algorithms: number, instances: number, alpha: number): number {
  let [low, high] = [0, 2 * GRID.reach];
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, algorithms) < 1 - alpha) low = middle;
    else high = middle;
  }
  return high * Math.sqrt((algorithms * (algorithms + 1)) / (12 * instances));
}
