import { table } from "arquero";
import { expect, test, vi } from "vitest";
import { interact, markdown, show } from "../../src/api/notebook.js";
import { isFigure } from "../../src/display/figure.js";
import { PLOTLY_TYPE, SVG_TYPE } from "../../src/display/nbformat.js";
import { standInOf } from "../../src/display/script.js";
import { withStaticFigures } from "../../src/display/static.js";
import { bundleOf } from "../../src/display/view.js";
import { lop } from "../../src/index.js";

async function printed(value, options = {}) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await show(value, options);
  const text = log.mock.calls[0][1];
  log.mockRestore();
  return text.replace(/ +/g, " ").replace(/^ /gm, "");
}

test("a long table shows its two ends and its length", async () => {
  const long = table({ k: Array.from({ length: 5000 }, (_, k) => k) });
  expect(await printed(long, { rows: 3 })).toBe("k\n0\n1\n⋮\n4999\n3 of 5,000 rows");
  expect((await printed(long, { rows: Number.POSITIVE_INFINITY })).split("\n")).toHaveLength(5001);
});

test("an instance and a run are summarised, not dumped", async () => {
  const instance = lop.from(
    [
      [0, 7],
      [2, 0],
    ],
    { name: "pair", labels: ["x", "y"] },
  );
  expect((await printed(instance)).split("\n")[1]).toBe("pair lop 2 2 0 7 x, y");
  const run = {
    instance: "pair",
    n: 2,
    algorithm: "smorph-h",
    seed: 1,
    value: 7,
    solution: [0, 1],
    iterations: 1,
    evaluations: 4,
    seconds: 0.12345,
  };
  expect((await printed(run)).split("\n")[1]).toBe("pair 2 smorph-h 1 7 1 4 0.123");
});

test("measures show their intervals, and why one is undefined", async () => {
  const measures = {
    neutrality: { value: 0.2, low: 0.1, high: 0.3, method: "sampled" },
    autocorrelation: { value: null, low: null, high: null, method: "exact", reason: "flat" },
  };
  expect(await printed({ measures })).toBe(
    "measure value 95% low 95% high method note\nneutrality 0.2 0.1 0.3 sampled\nautocorrelation exact flat",
  );
});

test("in a script, a figure prints a line that describes it", async () => {
  expect(await printed({ data: [{ y: [1] }], layout: { title: { text: "Gaps" } } })).toMatch(/^Figure: Gaps .*saveSvg/);
});

test.each([
  [{ data: [{ y: [3, 1, 2] }] }, true],
  [{ data: [{ x: Float64Array.of(1, 2) }], config: {} }, true],
  [{ data: [{ r: [1], theta: [0], type: "scatterpolar" }] }, true],
  [{ data: [{ x: 1, y: 2 }] }, false],
  [{ data: [1, 2] }, false],
  [{ data: [{ y: [1] }], page: 2 }, false],
])("whether %j is a figure: %s", (value, expected) => {
  expect(isFigure(value)).toBe(expected);
});

test("a stored figure, which has no script, still has a line for a sanitised export", () => {
  const data = { [PLOTLY_TYPE]: { data: [] }, [SVG_TYPE]: "<svg/>", "text/plain": "Figure: Gaps" };
  const [output] = withStaticFigures({ cells: [{ outputs: [{ output_type: "display_data", data }] }] }).cells[0]
    .outputs;
  expect(standInOf(output.data["text/html"])).toMatch(/^Figure: Gaps\. .*export again/);
});

test("markdown keeps its own maths and escapes what is put into it", () => {
  expect(markdown`$\nu$ of **${"<b>*"}** is ${1 / 3}`.source).toBe(String.raw`$\nu$ of **&lt;b&gt;\*** is 0.333333`);
});

test("a huge table holds a bounded part of its rows, unless it is asked for whole", () => {
  const huge = table({ k: Array.from({ length: 3000 }, (_, k) => k), text: Array(3000).fill("x".repeat(1000)) });
  const held = (source, options) =>
    JSON.parse(/json">(.*?)<\/script>/s.exec(bundleOf(source, options)["text/html"])[1]);
  const { rows, total } = held(huge, {});
  expect([rows.length, total, held(huge, { whole: true }).rows.length]).toEqual([1000, 3000, 3000]);
  const picked = held(
    huge.filter((d) => d.k % 2 === 1).orderby((d) => -d.k),
    { whole: true },
  );
  expect([picked.rows[0][0], picked.rows[700][0], picked.total]).toEqual(["2999", "1599", 1500]);
});

test("in a script, interact prints its first result", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const controls = { n: { min: 2, max: 9, value: 4 }, of: [lop.generate({ n: 3, name: "three" })], on: true };
  await interact(controls, ({ n, of, on }) => `${n * of.n} ${on}`);
  expect(log.mock.calls.map(([, text]) => text)).toEqual(["n = 4, of = three, on = true", "12 true"]);
  log.mockRestore();
});

test.each([
  [{}, "needs controls by name"],
  [{ n: 5 }, 'the control "n" must be { min, max }'],
  [{ n: [] }, 'the menu "n" has no choices'],
  [{ n: { min: 5, max: 1 } }, 'the max of "n" must be a number of at least 5'],
  [{ n: { min: 0, max: 1, step: 0 } }, 'the step of "n" must be above 0'],
])("interact refuses %j", async (controls, message) => {
  await expect(interact(controls, () => 1)).rejects.toThrow(message);
});
