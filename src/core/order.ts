/**
 * The indices of the keys, from the greatest key down, equal keys in their given order. Sorting the numbers alone and
 * looking each up is several times faster than a sort with a comparison function.
 */
export function descendingOrder(keys: Float64Array): Int32Array {
  const ascending = keys.slice().sort();
  const placed = new Int32Array(keys.length + 1);
  const order = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ascending[middle] <= keys[index]) low = middle + 1;
      else high = middle;
    }
    order[keys.length - low + placed[low]++] = index;
  }
  return order;
}

/** At most `most` of the items, evenly spaced, the first and the last among them. */
export function spaced<T>(items: readonly T[], most: number): T[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, k) => items[Math.round((k * (items.length - 1)) / (most - 1))]);
}
