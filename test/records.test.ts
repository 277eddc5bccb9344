import { readFileSync } from "node:fs";
import { fromCSV } from "arquero";
import { expect, test } from "vitest";
import { bestKnown } from "../src/index.js";
import { packagePath } from "../src/platform/files.js";
import { hasPublicData, publicData } from "./support.js";

const records = fromCSV(readFileSync(packagePath("data", "records.csv"), "utf8")).objects();

test("every record beats the published value, and at least 40 are of os300", () => {
  for (const { instance, value } of records) expect(value, instance).toBeGreaterThan(bestKnown(instance));
  const names = new Set(records.map(({ instance }) => instance).filter((name) => name.startsWith("os300")));
  expect(names.size).toBeGreaterThanOrEqual(40);
});

test.skipIf(!hasPublicData)("every stored order has its value, by a reading and a sum of this test's own", () => {
  for (const { instance, value, solution } of records) {
    const text = readFileSync(publicData("exiobase", instance.split("_")[0], instance), "utf8");
    const [n, ...weights] = text.trim().split(/\s+/).map(Number);
    const order = solution.split(" ").map(Number);
    expect(order.toSorted((a, b) => a - b)).toEqual([...Array(n).keys()]);
    let total = 0;
    for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) total += weights[order[i] * n + order[j]];
    expect(total, instance).toBe(value);
  }
});
