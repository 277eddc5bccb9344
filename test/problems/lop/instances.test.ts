import { readdirSync } from "node:fs";
import { join } from "node:path";
import { from as arqueroFrom } from "arquero";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactOptimum, lop, morph } from "../../../src/index.js";
import { packagePath } from "../../../src/platform/files.js";
import { rowsOf } from "../../formats/reading.js";
import { allOrders, scratchFolder } from "../../support.js";

const quietly = { onNotice() {} };

describe("generate", () => {
  test("the bundled instances are its output for seed 1", () => {
    const names = readdirSync(packagePath("data", "instances"));
    expect(names).toHaveLength(4);
    for (const name of names) {
      const { n, weights } = lop.read(name);
      expect(Buffer.from(lop.generate({ n, seed: 1 }).weights.buffer).equals(Buffer.from(weights.buffer))).toBe(true);
    }
  });

  test("another seed gives another instance", () => {
    expect(lop.generate({ n: 8, seed: 2 }).weights).not.toEqual(lop.generate({ n: 8, seed: 1 }).weights);
  });

  test.for([0, 0.1, 0.6, 1])("density %d is the share of off-diagonal entries that are not zero", (density) => {
    expect(lop.generate({ n: 21, density }).weights.filter(Boolean)).toHaveLength(density * 420);
  });

  test("options out of range are refused", () => {
    expect(() => lop.generate({ n: 1e9 })).toThrow("n must be a whole number from 2 to 5000");
    expect(() => lop.generate({ n: 5, density: 2 })).toThrow("density must be a number from 0 to 1");
  });
});

describe("planted", () => {
  test("the planted order has the stated value, and the exact solver finds no better", async () => {
    const options = fc.record({
      n: fc.integer({ min: 3, max: 12 }),
      seed: fc.nat(),
      difficulty: fc.double({ min: 0, max: 1, noNaN: true }),
    });
    const property = fc.asyncProperty(options, async (chosen) => {
      const { instance, optimum, solution } = lop.planted(chosen);
      expect(lop.value(instance, solution)).toBe(optimum);
      expect((await exactOptimum(instance)).value).toBe(optimum);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("the optimum goes against some weights, so that no topological sort finds it", () => {
    const { instance, solution } = lop.planted({ n: 50, difficulty: 0 });
    expect(lop.value(lop.normalize(instance), solution.toReversed())).toBeGreaterThan(0);
  });
});

test("construct gives the order from which SMorph-H starts", () => {
  const instance = lop.generate({ n: 12 });
  const [first] = morph(instance, { seed: 5 });
  expect(lop.construct(instance, { seed: 5 })).toEqual([...first.solution]);
});

test("value refuses what is not a permutation", () => {
  expect(() => lop.value(lop.generate({ n: 3 }), [0, 1, 1])).toThrow("1 at position 2 appears twice");
});

test("what write saves reads back equal, and a CSV file keeps the labels", () => {
  const folder = scratchFolder();
  const cell = fc.oneof(
    fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((x) => x + 0),
    fc.nat(9999).map((x) => x / 1000),
  );
  const square = fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { minLength: 3, maxLength: 3 });
  const property = fc.property(square, fc.constantFrom(["007", "a, b", "é"], ["3", "1", "2"]), (rows, labels) => {
    for (const file of ["saved", "saved.csv"]) {
      lop.write(lop.from(rows, { labels }), join(folder, file));
      const read = lop.read(join(folder, file), quietly);
      expect([read.name, rowsOf(read), read.labels]).toEqual(["saved", rows, file === "saved" ? undefined : labels]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe("from", () => {
  const rows = [
    [0, 1.234],
    [5, 0],
  ];
  const pairs = [
    { from: "007", to: "b", weight: 1.234 },
    { from: "b", to: "007", weight: 5 },
  ];
  const matrix = [
    { sector: "007", b: 1.234, "007": null },
    { sector: "b", b: 0, "007": 5 },
  ];

  test.for([
    ["an array of pairs", pairs],
    ["an Arquero table of pairs", arqueroFrom(pairs)],
    ["a filtered Arquero table", arqueroFrom([...pairs, { from: "c", to: "b", weight: 9 }]).filter("d.weight < 9")],
    ["an Arquero matrix", arqueroFrom(matrix)],
  ])("%s gives the matrix and its labels", ([, data]) => {
    const instance = lop.from(data);
    expect([rowsOf(instance), instance.labels]).toEqual([rows, ["007", "b"]]);
  });

  test("danfo frames give the matrix, with names from a column or from the index", async () => {
    const { DataFrame } = await import("danfojs-node");
    const indexed = new DataFrame(
      [
        [1.234, 0],
        [0, 5],
      ],
      { columns: ["b", "007"], index: ["007", "b"] },
    );
    for (const frame of [new DataFrame(pairs), indexed]) {
      expect(lop.from(frame)).toMatchObject({ weights: Float64Array.from(rows.flat()), labels: ["007", "b"] });
    }
  });

  test("a table's column names are names, even when they are numbers", () => {
    const instance = lop.from([
      { 10: 0, 20: 1.234 },
      { 10: 5, 20: 0 },
    ]);
    expect([rowsOf(instance), instance.labels]).toEqual([rows, ["10", "20"]]);
  });

  test("bad data is refused with its place", () => {
    expect(() => lop.from([[0, 1], [2]])).toThrow("row 1 has 1 numbers, but there are 2 rows");
    expect(() =>
      lop.from([
        [0, "1"],
        [2, 0],
      ]),
    ).toThrow('row 0, column 1: "1" is not a number');
    expect(() => lop.from(rows, { labels: ["a"] })).toThrow("there are 1 labels for 2 items");
    expect(() => lop.from([...pairs, { from: "b", to: "c", weight: Number.NaN }])).toThrow(
      'table, row 3: "NaN" is not a number',
    );
    expect(() => lop.from("flows.csv")).toThrow("expected nested arrays");
  });
});

describe("rankings", () => {
  const orders = allOrders(6);
  const leagues = fc
    .array(fc.array(fc.nat(4), { minLength: 6, maxLength: 6 }), { minLength: 6, maxLength: 6 })
    .map((rows) => {
      const instance = lop.from(rows);
      const values = orders.map((order) => lop.value(instance, order));
      const optimum = Math.max(...values);
      return { rows, instance, values, optimum, best: orders[values.indexOf(optimum)] };
    });

  test("firmness gives the positions that enumeration finds among the near-best orders of six items", async () => {
    const property = fc.asyncProperty(leagues, fc.nat(4), async ({ instance, values, optimum, best }, within) => {
      const near = orders.filter((_, k) => values[k] >= optimum - within);
      const expected = best.map((item, position) => {
        const places = near.map((order) => order.indexOf(item));
        return { item, label: `${item}`, position, earliest: Math.min(...places), latest: Math.max(...places) };
      });
      expect(await lop.firmness(instance, best, { within })).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("every pair that an optimal order goes against closes a cycle of wins", () => {
    const property = fc.property(leagues, ({ rows, instance, best }) => {
      const margin = (a, b) => rows[a][b] - rows[b][a];
      const upsets = best.flatMap((a, i) => best.slice(i).map((b) => margin(b, a))).filter((lost) => lost > 0);
      const found = lop.cycles(instance, best, { limit: 99 });
      expect(found.map(({ margins }) => margins.at(-1))).toEqual(upsets.sort((a, b) => b - a));
      for (const { items, margins } of found) {
        expect(margins).toEqual(items.map((item, k) => margin(item, items[(k + 1) % items.length])));
        expect(Math.min(...margins)).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("a cycle takes a long chain of strong wins over a short chain of weak ones", () => {
    const results = ["a b 5", "b c 5", "c d 5", "a c 1", "d a 3"].map((text) => text.split(" "));
    const instance = lop.from(results.map(([winner, loser, count]) => ({ winner, loser, count })));
    expect(lop.cycles(instance, [0, 1, 2, 3])).toEqual([
      { items: [0, 1, 2, 3], labels: [..."abcd"], margins: [5, 5, 5, 3] },
    ]);
  });
});
