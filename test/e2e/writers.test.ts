// The same seeded tables, as other programs' libraries write them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createRandom, lop } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { refusalOf, rowsOf } from "../formats/reading.js";
import { installWriters } from "./pip.js";
import { run, sharedFolder } from "./support.js";

const SEEDS = [1, 2, 3, 4, 5];
const NAMES = ["Farms", "Öl & Gas", "A-07", "<Mills>", 'Real "estate"', "東京"];
const folder = sharedFolder();

/** The runs of equal labels in the first columns, as [top, bottom, column]. */
function mergesOf(rows, columns) {
  return columns.flatMap((column) => {
    const keys = rows.map((row) => row.slice(0, column + 1).join());
    const runs = [...new Set(keys)].map((key) => [keys.indexOf(key), keys.lastIndexOf(key), column]);
    return runs.filter(([top, bottom]) => bottom > top);
  });
}

function tablesOf(seed) {
  const random = createRandom(seed);
  const kinds = [() => 0, () => 7, () => random.int(1000), () => (random.int(2e9) - 1e9) / 1000];
  const matrix = () => NAMES.map((_, a) => NAMES.map((_, b) => (a === b ? 0 : kinds[random.int(4)]())));
  const years = { 2019: matrix(), 2020: matrix(), 2021: matrix() };
  const named = (weights) => weights.map((row, a) => [NAMES[a], ...row]);
  const pairs = [
    ["year", "from", "to", "value"],
    ...Object.entries(years).flatMap(([year, weights]) =>
      weights.flatMap((row, a) => row.map((weight, b) => [Number(year), NAMES[a], NAMES[b], weight])),
    ),
  ];
  const stacked = [
    ["year", "sector", ...NAMES],
    ...Object.entries(years).flatMap(([year, weights]) => named(weights).map((row) => [Number(year), ...row])),
  ];
  const square = [["sector", ...NAMES], ...named(years[2019])];
  const whole = years[2019].map((row) => row.map((weight) => Math.abs(Math.round(weight))));
  const tables = {
    matrix: { rows: square, index: 1 },
    pairs: { rows: pairs, index: 3, merges: mergesOf(pairs, [0, 1]) },
    stacked: { rows: stacked, index: 2, merges: mergesOf(stacked, [0]) },
    levels: { rows: years[2019], levels: NAMES.map((_, at) => [at < 3 ? "North" : "South", NAMES[at % 3]]) },
    formula: { rows: square.with(4, square[4].with(3, "=4+8")) },
    unsigned: { rows: whole, unsigned: true },
  };
  return { years, whole, tables };
}

beforeAll(async () => {
  const all = SEEDS.flatMap((seed) =>
    Object.entries(tablesOf(seed).tables).map(([name, table]) => [`${name}-${seed}`, table]),
  );
  const specs = join(folder, "tables.json");
  writeFileSync(specs, JSON.stringify(Object.fromEntries(all)));
  await run(await installWriters(), [packagePath("test", "e2e", "tools", "python", "write_tables.py"), specs, folder]);
});

describe.each(SEEDS)("with seed %i, every library gives", (seed) => {
  const { years, whole } = tablesOf(seed);
  const filesOf = (table) => readdirSync(folder).filter((file) => file.startsWith(`${table}-${seed}.`));
  const lastTwo = years[2020].map((row, a) => row.map((weight, b) => weight + years[2021][a][b]));

  test.for([
    ["matrix", {}, 9, years[2019]],
    ["matrix", { range: "B2:G7" }, 9, years[2019]],
    ["pairs", { where: "year=2020" }, 9, years[2020]],
    ["pairs", { where: "year>=2020" }, 9, lastTwo],
    ["stacked", { where: "year=2021", unmatched: "drop" }, 9, years[2021]],
    ["levels", {}, 3, years[2019]],
    ["unsigned", {}, 2, whole],
  ])("the same weights from the %s table with %j", ([table, options, count, weights]) => {
    expect(filesOf(table)).toHaveLength(count);
    for (const file of filesOf(table)) {
      const instance = lop.read(join(folder, file), { ...options, onNotice() {} });
      expect(rowsOf(instance), file).toEqual(weights);
      if (count === 9) expect(instance.labels, file).toEqual(NAMES);
      if (table === "unsigned") expect(readFileSync(join(folder, file), "utf8")).toContain("unsigned-integer");
    }
  });

  test("a refusal of a formula without a value, or a notice where it stores a placeholder", () => {
    expect(filesOf("formula")).toHaveLength(5);
    for (const file of filesOf("formula")) {
      const notices = [];
      const refusal = refusalOf(() => lop.read(join(folder, file), { onNotice: (text) => notices.push(text) }));
      if (/xlsxwriter|xlwt/.test(file)) expect(notices.join(), file).toMatch(/every formula .*cell D5/);
      else expect(refusal, file).toContain("cell D5: a formula with no stored value");
    }
  });
});
