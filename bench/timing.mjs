/** Prints the median and the range, and fails the benchmark if the median is over the limit. */
export function report(name, values, unit, limit) {
  const sorted = values.toSorted((a, b) => a - b);
  const [least, median, most] = [0, sorted.length >> 1, sorted.length - 1].map((at) =>
    Number(sorted[at].toPrecision(3)),
  );
  console.log(`${name}: ${median} ${unit} (median of ${values.length}, ${least} to ${most}; limit ${limit})`);
  if (median > limit) process.exitCode = 1;
}

export async function secondsOf(cases, work) {
  const times = [];
  for (const each of cases) {
    const began = performance.now();
    await work(each);
    times.push((performance.now() - began) / 1000);
  }
  return times;
}
