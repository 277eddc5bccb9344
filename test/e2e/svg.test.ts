import { expect, test } from "vitest";
import { toSvg } from "../../dist/api/notebook.js";
import { explorerFigure, traceFigure } from "../../dist/api/plots.js";
import { lop, trace } from "../../dist/index.js";
import { plotlyPath } from "../../dist/platform/assets.js";
import { openPage } from "./support.js";

const run = await trace(lop.generate({ n: 20 }));
const font = { family: "Liberation Sans" };
const figures = {
  trace: traceFigure(run),
  explorer: explorerFigure(run),
  "long legend": {
    data: ["A legend entry, WIDE", "illicit", "third (of 3)"].map((name, k) => ({ name, y: [k, 2e6, 5e5] })),
    layout: {
      font,
      legend: { orientation: "h" },
      margin: { l: 0 },
      yaxis: { automargin: true, tickformat: ",", title: { text: "value" } },
    },
  },
  "turned labels": {
    data: [
      {
        type: "heatmap",
        x: ["Agriculture and fishing", "Mining &lt;b&gt;"],
        z: [[1, 2]],
        colorbar: { title: { text: "weight" } },
      },
    ],
    layout: {
      font,
      margin: { b: 0 },
      xaxis: { automargin: true, tickangle: 45 },
      annotations: [{ x: 0, y: 0, text: "two<br>lines" }],
    },
  },
};

/** Runs in the page: the words and the place of each piece of text in an SVG document. */
function textsIn(svg) {
  document.body.innerHTML = svg;
  return [...document.querySelectorAll("text")]
    .filter((text) => text.textContent)
    .map((text) => ({ words: text.textContent, ...text.getBoundingClientRect().toJSON() }));
}

test.each(Object.keys(figures))(
  "the %s figure has its text within 3 pixels of where Chromium puts it",
  async (name) => {
    const { data, layout } = figures[name];
    const size = { width: 760, height: layout.height ?? 450 };
    const { page } = await openPage();
    await page.addScriptTag({ path: plotlyPath() });
    const real = await page.evaluate(
      async (figure) =>
        Plotly.Snapshot.toSVG(
          await Plotly.newPlot(document.body.appendChild(document.createElement("div")), figure),
          "svg",
        ),
      { data, layout: { ...layout, ...size } },
    );
    const expected = await page.evaluate(textsIn, real);
    const actual = await page.evaluate(textsIn, await toSvg(figures[name]));
    expect(actual.map(({ words }) => words)).toEqual(expected.map(({ words }) => words));
    const errors = actual.map(({ x, y }, k) => Math.max(Math.abs(x - expected[k].x), Math.abs(y - expected[k].y)));
    expect(errors.length).toBeGreaterThan(5);
    expect(Math.max(...errors)).toBeLessThan(3);
  },
);

test("a scattergl trace is drawn as a scatter trace is", async () => {
  const [gl, plain] = ["scattergl", "scatter"].map((type) => toSvg({ data: [{ type, y: [1, 2, 4] }] }));
  expect(await gl).toBe(await plain);
});

test("a trace that would come out blank is refused", async () => {
  await expect(toSvg({ data: [{ type: "scatter3d", y: [1] }] })).rejects.toThrow("a scatter3d trace needs a browser");
});
