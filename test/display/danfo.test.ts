import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { table } from "arquero";
import { expect, onTestFinished, test, vi } from "vitest";
import { fromDanfo, toDanfo } from "../../src/api/danfo.js";
import { scratchFolder } from "../support.js";

const source = table({
  label: ["007", "1e3", "<b>"],
  value: Float64Array.of(16777217.5, 0.1 + 0.2, 2 ** 53 - 1),
  count: Int32Array.of(1, 2, 3),
  low: [null, Number.NaN, -0],
  optimized: [true, false, true],
});

test("a table goes to danfo and back with every value, name and type unchanged", () => {
  const frame = toDanfo(source);
  expect(frame.dtypes).toEqual(["string", "float32", "int32", "float32", "boolean"]);
  expect(fromDanfo(frame).columnNames()).toEqual(source.columnNames());
  expect(fromDanfo(frame).objects()).toEqual(source.objects());
});

test("a table's filter and order are kept, and so are the columns of an empty one", () => {
  const view = source.filter((row) => row.count < 3).orderby("value");
  expect(toDanfo(view).column("label").values).toEqual(["1e3", "007"]);
  expect(fromDanfo(toDanfo(source.filter((row) => row.count > 9))).columnNames()).toEqual(source.columnNames());
});

test("runs convert as records, solutions included", () => {
  const runs = [1, 2].map((seed) => ({ solution: [seed, 0], seed, value: 16777217 + seed }));
  expect(fromDanfo(toDanfo(runs)).objects()).toEqual(runs);
});

test("an index comes back as a column", () => {
  const series = toDanfo(source, { index: "label" }).column("count");
  expect(fromDanfo(series).objects()[0]).toEqual({ index: "007", count: 1 });
  expect(() => toDanfo(source, { index: "name" })).toThrow('the table has no column "name"');
});

test("a danfo that does not load gets its reason, and the way to install it", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  writeFileSync(join(folder, "node_modules", "danfojs-node.js"), 'throw new Error("no binary");');
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  onTestFinished(() => cwd.mockRestore());
  expect(() => toDanfo(source)).toThrow(/does not load: no binary.*npm pkg set/s);
});
