export { spaced } from "../core/order.js";

/** Numbers to draw. Null leaves a gap. */
export type Series = (number | null)[];

/** Twelve digits keep whole values whole, and stop an axis from zooming in on rounding error. */
export function seriesOf(values: ArrayLike<unknown>): Series {
  return Array.from(values, (value) => {
    if (typeof value !== "number" && typeof value !== "boolean") return null;
    if (!Number.isFinite(Number(value))) return null;
    return Number.isInteger(value) ? Number(value) : Number(Number(value).toPrecision(12));
  });
}

/** The least and the greatest number; [Infinity, −Infinity] if there is none. */
export function extent(values: Iterable<number | null>): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (value !== null && value < low) low = value;
    if (value !== null && value > high) high = value;
  }
  return [low, high];
}

/** The indices to draw of a long series: its ends, and of each stretch the lowest, the highest and the first gap. */
export function thin(values: Series, stretches = 300): number[] {
  if (values.length <= 2 * stretches) return Array.from(values.keys());
  const kept = new Set([0, values.length - 1]);
  for (let k = 0; k < stretches; k++) {
    const from = Math.floor((k * values.length) / stretches);
    const stretch = values.slice(from, Math.floor(((k + 1) * values.length) / stretches));
    for (const value of [...extent(stretch), null]) {
      if (stretch.includes(value)) kept.add(from + stretch.indexOf(value));
    }
  }
  return [...kept].sort((a, b) => a - b);
}
