import { checkNumber, isList, quote, SmorphError } from "../core/errors.js";

/** Holm's adjusted p-values, in the order given: `holm([0.01, 0.04, 0.03])` gives [0.03, 0.06, 0.06]. */
export function holm(pValues: ArrayLike<number>): number[] {
  if (!isList(pValues)) throw new SmorphError(`holm needs a list of p-values, not ${quote(pValues)}`);
  const adjusted = Array.from(pValues, (p, index) => checkNumber(`p-value ${index}`, p, 0, 1));
  const order = [...adjusted.keys()].sort((a, b) => pValues[a] - pValues[b]);
  let floor = 0;
  order.forEach((index, rank) => {
    floor = Math.max(floor, (order.length - rank) * pValues[index]);
    adjusted[index] = Math.min(1, floor);
  });
  return adjusted;
}
