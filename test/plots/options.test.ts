import { describe, expect, test } from "vitest";
import { toSvg } from "../../src/api/notebook.js";
import * as plots from "../../src/api/plots.js";
import { plainFigure } from "../../src/images/figure.js";
import * as smorph from "../../src/index.js";
import { elementsIn, ticksIn } from "./support.js";

const { measuresFigure, traceFigure } = plots;
const instance = smorph.lop.generate({ n: 12 });
const own = { name: "own", measure: ({ iteration }) => ({ mine: iteration, still: 7 }) };
const probes = [...smorph.probes.defaults({ samples: 30 }), own];
const run = await smorph.trace(instance, { algorithm: "smorph-r", snapshots: 4, probes });
const other = await smorph.trace(instance, { snapshots: 0 });

const axes = ({ layout }, along) =>
  Object.keys(layout).flatMap((key) => (key.startsWith(`${along}axis`) ? layout[key] : []));
const titles = (figure) => axes(figure, "y").map(({ title }) => title.text.replaceAll("<br>", " "));
/** The pixels between each row of panels and the next. */
function gaps(figure) {
  const { height, margin } = figure.layout;
  const rows = axes(figure, "y").filter((_, k) => k % 2 === 0);
  return rows
    .slice(1)
    .map(({ domain }, k) => Math.round((rows[k].domain[0] - domain[1]) * (height - margin.t - margin.b)));
}

test("several runs are drawn together, each to its own end", () => {
  const { data } = traceFigure({ random: run, heuristic: other }, { panels: ["objective"] });
  expect(data.map(({ name, x, y }) => [name, x.at(-1), y])).toEqual([
    ["random", 100, run.steps.array("targetValue")],
    ["heuristic", 100, other.steps.array("targetValue")],
  ]);
  expect(() => traceFigure({ run, other: 3 })).toThrow("takes the result of trace");
});

test("the default measures are few, with the user's own, and no copy or constant", () => {
  const figure = measuresFigure(run);
  expect(titles(figure).length).toBeLessThanOrEqual(10);
  expect(titles(figure)).toEqual(expect.arrayContaining(["Autocorrelation (exact)", "Mine (exact)"]));
  expect(titles(figure).join()).not.toMatch(/ruggedness|length|skewness|still/i);
  expect(figure.layout.annotations[0].text).toMatch(/never change.*still/);
  expect(titles(measuresFigure(run, { measures: ["ruggedness", "still"] }))).toHaveLength(2);
});

test("panels are chosen by words or by place, and laid out in columns", () => {
  const figure = traceFigure(run, { panels: ["rugged", 0, "moved"], columns: 3, width: 900 });
  expect(titles(figure).map((title) => title.slice(0, 12))).toEqual(["Ruggedness, ", "Distance to ", "Distance the"]);
  expect([figure.layout.width, ...axes(figure, "y").flatMap(({ domain }) => domain)]).toEqual([900, 0, 1, 0, 1, 0, 1]);
  const { data, frames } = plots.explorerFigure(run, { panels: [1] });
  expect(frames.at(-1).traces.map((index) => data[index])).toMatchObject(frames.at(-1).data);
});

test("colours go by order or by name, and a band follows its line", () => {
  const colors = (options) =>
    measuresFigure({ a: run, b: run }, { measures: ["neutrality"], ...options }).data.map(({ line }) => line.color);
  expect(colors({ colors: ["#f00", "#00ff00"] })).toEqual([
    "rgba(255,0,0,0.18)",
    "rgba(0,255,0,0.18)",
    "#ff0000",
    "#00ff00",
  ]);
  expect(colors({ colors: { b: "#f00" } })).toEqual([colors({})[0], "rgba(255,0,0,0.18)", colors({})[2], "#ff0000"]);
});

test("a log scale applies where the axis holds numbers, and else gets a notice", () => {
  expect(new Set(axes(traceFigure(run, { logY: true }), "y").map(({ type }) => type))).toEqual(new Set(["log"]));
  const notices = [];
  const { layout } = plots.matrixFigure(instance, { logY: true, onNotice: (text) => notices.push(text) });
  expect([layout.yaxis.type, notices]).toEqual(["linear", [expect.stringContaining("logY has no effect")]]);
});

test.each([
  [{ panels: ["nothing"] }, 'no panel "nothing"; choose from 0 "Distance to target'],
  [{ panels: [] }, "at least one panel"],
  [{ colors: ["rde"] }, '"rde" is no colour'],
  [{ colors: { nobody: "red" } }, 'unknown series "nobody"; choose from Hamming'],
  [{ height: 3 }, "height must be a number of at least 150"],
  [{ columns: 0 }, "columns must be a whole number"],
])("%j is refused", (options, message) => {
  expect(() => traceFigure(run, options)).toThrow(message);
});

describe("a figure whose JSON is edited", () => {
  test("keeps the gaps between its panels at a new height, as under the option", () => {
    const figure = structuredClone(traceFigure(run));
    const before = gaps(figure);
    figure.layout.height = 520;
    expect(gaps(figure)).not.toEqual(before);
    expect(gaps(plainFigure(figure))).toEqual(before);
    expect(plainFigure(figure).layout).toEqual(plainFigure(traceFigure(run, { height: 520 })).layout);
  });

  test("has a list of shapes to add to", () => {
    const figure = traceFigure(run);
    figure.layout.shapes?.push({ type: "line" });
    const { layout, narrow } = plainFigure(figure);
    expect([layout.shapes, narrow.shapes]).toEqual([[{ type: "line" }], [{ type: "line" }]]);
  });

  test("passes the edits on to its narrow layout, and not to other figures", () => {
    const figure = traceFigure(run);
    figure.layout.yaxis.type = "log";
    figure.layout.font.size = 20;
    figure.layout.annotations.push({ text: "mine" });
    expect(plainFigure(figure).narrow).toMatchObject({
      yaxis: { type: "log", domain: figure.narrow.yaxis.domain },
      font: { size: 20 },
      annotations: expect.arrayContaining([{ text: "mine" }]),
    });
    expect(traceFigure(run).layout.font.size).toBe(12);
  });

  test("has a log axis that fits, and a legend in the new colour", { tags: "slow" }, async () => {
    const figure = traceFigure(run);
    figure.layout.yaxis.type = "log";
    figure.data[0].line.color = "#ff0000";
    const svg = await toSvg(figure);
    expect(ticksIn(svg, "y").at(-1)).toBe("100");
    expect(elementsIn(svg, ".legend2 .js-line")[0].getAttribute("style")).toMatch(/255, ?0, ?0|#ff0000/);
  });
});

test("the id under the pointer finds each point in its result", async () => {
  const { network } = await smorph.exhaustive(smorph.lop.generate({ n: 6 }));
  const paths = smorph.trajectoryNetwork(instance, await smorph.searchTrajectories(instance, { runs: 2 }));
  for (const [figure, nodes, list] of [
    [plots.optimaNetworkFigure(network), network.monotonic.nodes, "monotonic.nodes"],
    [plots.trajectoryNetworkFigure(paths), paths.nodes, "nodes"],
  ]) {
    const dots = figure.data.filter(({ text }) => text?.length > 0);
    expect(dots[0].hovertemplate.startsWith(`${list}[%{text}]`)).toBe(true);
    for (const { text, customdata } of dots) expect(text.map((id) => nodes[id].value)).toEqual(customdata);
  }
  const sample = await smorph.fitnessDistance(instance, { samples: 700 });
  const [dots] = plots.fitnessDistanceFigure(sample).data;
  expect(dots.customdata.map((id) => sample.points[id].value)).toEqual(dots.y);
  const moves = run.steps.filter((d) => d.moved > 0);
  const [rows] = plots.scatterFigure(moves, { x: "iteration", y: "moved" }).data;
  expect(rows.customdata.map((row) => moves.get("iteration", row))).toEqual(rows.x);
});
