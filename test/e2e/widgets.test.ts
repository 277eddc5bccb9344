import { expect, test } from "vitest";
import { AWKWARD } from "../jupyter/support.js";
import { installedJupyter } from "./front-ends.js";
import { PATIENT } from "./support.js";

const openNotebook = installedJupyter();

const CELLS = {
  figure: `import { lop, solve, trace } from "smorph";
import { interact, show } from "smorph/notebook";
import { traceFigure } from "smorph/plots";
const labels = ${JSON.stringify(AWKWARD)};
let chosen = 0;
await interact({ n: { min: 10, max: 40 }, label: labels, slow: false }, async ({ n, label, slow }) => {
  chosen = n;
  if (slow) await solve(lop.generate({ n }), { seconds: 600 });
  return traceFigure(await trace(lop.generate({ n })), { title: n + " " + label, panels: [0, 1] });
});`,
  second:
    "await interact({ rows: { min: 20, max: 90 } }, ({ rows }) => Array.from({ length: rows }, (_, k) => ({ k })));",
  chosen: "chosen",
  table: "await show(Array.from({ length: 100 }, (_, k) => ({ k, label: labels[k % 6] })));",
  live: "await trace(lop.generate({ n: 60 }), { live: true, seconds: 600 });",
};

const titleIn = (output) => () => output.locator(".gtitle").textContent();
const BROKEN = /error displaying|failed to load|loading widget|javascript error/i;

async function sortsTable({ output, page }) {
  await output("table").locator("th button").first().focus();
  for (const _ of [1, 2]) await page.keyboard.press("Enter");
  await output("table").getByRole("searchbox").fill("<b>");
  expect((await output("table").locator("td").allTextContents()).slice(0, 4)).toEqual(["97", "<b>", "91", "<b>"]);
}

test.each([
  ["JupyterLab 4", "lab"],
  ["Notebook 7", "notebooks"],
])("in %s with anywidget, controls drive the kernel, also after reopening", async (_, app) => {
  const notebook = await openNotebook(CELLS, { app, widgets: "anywidget" });
  const { page, output, evaluate } = notebook;
  const title = titleIn(output("figure"));
  const slider = output("figure").getByRole("slider");
  for (const name of ["figure", "second", "table"]) await evaluate(name);
  await expect.poll(title, PATIENT).toBe(`10 ${AWKWARD[0]}`);

  await slider.fill("30");
  await page.keyboard.press("ArrowUp");
  await output("figure").locator("select").selectOption({ index: 4 });
  await expect.poll(title, PATIENT).toBe(`31 ${AWKWARD[4]}`);
  expect(await evaluate("chosen")).toBe("31");
  await output("second").getByRole("slider").fill("75");
  await output("second").getByText("1–12 of 75 rows").waitFor();
  await sortsTable(notebook);

  // Work that would take ten minutes is dropped for a newer setting, or by Interrupt.
  await output("figure").getByRole("checkbox").check();
  await slider.fill("12");
  await output("figure").getByRole("checkbox").uncheck();
  await expect.poll(title, PATIENT).toMatch(/^12 /);
  await output("figure").getByRole("checkbox").check();
  await slider.fill("13");
  await expect.poll(() => evaluate("chosen"), PATIENT).toBe("13");
  await notebook.interrupt();
  await output("figure").getByText("Interrupted").waitFor();
  await output("figure").getByRole("checkbox").uncheck();

  // While a trace draws itself, the controls answer, and the kernel still shows as busy.
  await notebook.runCell("live");
  await output("live").locator(".js-plotly-plot").waitFor();
  const curve = () => output("live").locator(".js-line").nth(1).getAttribute("d");
  const before = await curve();
  await expect.poll(curve, PATIENT).not.toBe(before);
  await slider.fill("20");
  await expect.poll(title, PATIENT).toMatch(/^20 /);
  expect(await notebook.status()).toBe("busy");
  await notebook.interrupt();
  await output("live").getByText("Interrupted").waitFor();
  await notebook.finished("live");

  expect(await notebook.save()).not.toContain("vnd.jupyter.widget");
  await notebook.open();
  await expect.poll(title, PATIENT).toMatch(/^20 /);
  expect(await slider.inputValue()).toBe("20");
  await slider.fill("21");
  await expect.poll(title, PATIENT).toMatch(/^21 /);
  expect(await page.locator(".smorph-install, .smorph-unconnected").count()).toBe(0);

  // Without its kernel, the output says so, and a reopened one shows its first result.
  await notebook.restart();
  await output("figure").getByText("run the cell again").waitFor();
  expect(await slider.isDisabled()).toBe(true);
  await notebook.open();
  await output("figure").getByText("run the cell again").waitFor();
  await expect.poll(title, PATIENT).toMatch(/^10 /);
  expect(await page.locator(".jp-Notebook").innerText()).not.toMatch(BROKEN);
  expect(notebook.problems.filter((problem) => problem.startsWith("dialog: 1"))).toEqual([]);
});

test.each(["ipywidgets", "neither"])(
  "with %s, the first result stands, and it says once what to install",
  async (widgets) => {
    const notebook = await openNotebook(CELLS, { widgets });
    const { page, output, evaluate } = notebook;
    const isWhole = async () => {
      await expect.poll(titleIn(output("figure")), PATIENT).toBe(`10 ${AWKWARD[0]}`);
      await output("second").getByText("20 rows").waitFor();
      expect(await page.getByText("pip install anywidget").count()).toBe(1);
      expect(await output("figure").getByRole("slider").isDisabled()).toBe(true);
      expect(await page.locator(".jp-Notebook").innerText()).not.toMatch(BROKEN);
      await sortsTable(notebook);
    };
    const hasManager = await page.evaluate(() =>
      window.jupyterapp.hasPlugin("@jupyter-widgets/jupyterlab-manager:plugin"),
    );
    expect(hasManager).toBe(widgets === "ipywidgets");
    for (const name of ["figure", "second", "table"]) await evaluate(name);
    await isWhole();
    await notebook.runCell("live");
    await output("live").locator(".js-plotly-plot").waitFor();
    await notebook.interrupt();
    await output("live").getByText("Interrupted").waitFor();
    expect(await evaluate("chosen")).toBe("10");
    await notebook.save();
    await notebook.open();
    await isWhole();
  },
);
