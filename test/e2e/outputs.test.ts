// What outputs say in JupyterLab once they are copied, cut off from their kernel, exported, or put on a dark page.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { AWKWARD } from "../jupyter/support.js";
import { installedJupyter } from "./front-ends.js";
import { openPage, PATIENT } from "./support.js";

const openNotebook = installedJupyter();

const CELLS = {
  controls: `import { lop, solve, trace } from "smorph";
import { explore, interact, show } from "smorph/notebook";
let chosen = 0;
await interact({ n: { min: 10, max: 40 } }, async ({ n }) => {
  if (n === 40) for (;;);
  return { data: [{ y: [0, (chosen = n)] }], layout: { title: { text: "Up to " + n }, height: 250 } };
});`,
  explorer:
    'const explorer = await explore(await trace(lop.generate({ n: 20 }), { algorithm: "smorph-r" }), { effort: 0.05, moments: 3 });',
  state: "console.log(chosen, explorer.selection.snapshot.iteration)",
  figure: "({ data: [{ y: [3, 1, 2] }] })",
  webgl: 'await show({ data: [{ type: "scattergl", y: [1, 2, 4] }] });',
  table: `const labels = ${JSON.stringify([...AWKWARD, "Köln"])};
Array.from({ length: 100 }, (_, k) => ({ value: 2000 * k, label: labels[k % 7] }))`,
  text: 'await show("Plain <b>text</b>");',
  long: 'await solve(lop.generate({ n: 50 }), { algorithm: "long-ils-h", seconds: 600 });',
};

const titleIn = (output) => () => output.locator(".gtitle").textContent();

test("the outputs in a copy of a notebook reach only the copy's kernel", async () => {
  const notebook = await openNotebook(CELLS, { widgets: "anywidget", viewport: { width: 2000, height: 3000 } });
  const { page, evaluate, command } = notebook;
  for (const name of ["controls", "explorer"]) await evaluate(name);
  await notebook.save();
  // One copy is made by File > Duplicate, and the other has the same name in another folder.
  await command("docmanager:duplicate");
  await page.evaluate(async () => {
    const { contents } = window.jupyterapp.serviceManager;
    await contents.copy("study.ipynb", (await contents.newUntitled({ type: "directory" })).path);
  });
  await page.locator(".jp-DirListing-item", { hasText: "study-Copy1.ipynb" }).waitFor();
  const paths = ["study.ipynb", "study-Copy1.ipynb", "Untitled Folder/study.ipynb"];
  for (const path of paths.slice(1)) {
    await command("docmanager:open", { path, options: { mode: "split-right" } });
    await page.locator(`.lm-TabBar-tab[title*="Path: ${path}"]`).waitFor();
  }
  const viewOf = async (path) => {
    const id = await page.locator(`.lm-TabBar-tab[title*="Path: ${path}"]`).getAttribute("data-id");
    const panel = page.locator(`[id="${id}"]`);
    const [controls, explorer] = ["smorph-interact", ".smorph-explorer"].map((part) => panel.locator(part));
    return { panel, controls, explorer, slider: controls.getByRole("slider"), steps: explorer.getByRole("slider") };
  };
  const stateIn = async ({ panel }) => {
    const cell = panel.locator(".jp-CodeCell").nth(2);
    await cell.locator(".cm-content").click();
    await page.keyboard.press("Control+Enter");
    return (await cell.locator(".jp-OutputArea-output", { hasText: /\d/ }).innerText()).trim();
  };

  // Also after a reload, when the original and its copies are alike but for their paths.
  for (const [n, step] of [
    [21, 5],
    [22, 6],
  ]) {
    const [original, ...copies] = await Promise.all(paths.map(viewOf));
    await original.slider.fill(String(n));
    await original.steps.fill(String(step));
    await expect.poll(titleIn(original.controls), PATIENT).toBe(`Up to ${n}`);
    for (const { controls, explorer, slider, steps } of copies) {
      for (const output of [controls, explorer]) await output.getByText("run the cell again").waitFor();
      await expect.poll(titleIn(controls), PATIENT).toBe("Up to 10");
      expect([await slider.isDisabled(), await slider.inputValue(), await steps.inputValue()]).toEqual([
        true,
        "10",
        "0",
      ]);
      await steps.fill("9");
      await explorer.getByText("The landscape at step 9").waitFor();
    }
    expect(await original.steps.inputValue()).toBe(String(step));
    await expect.poll(() => stateIn(original), PATIENT).toBe(`${n} ${step}`);
    if (n === 21) await page.reload();
  }

  // A view of one output follows its own notebook, and a copy that is run has its own controls.
  const [original, copy] = await Promise.all(paths.slice(0, 2).map(viewOf));
  await original.panel.locator(".jp-InputPrompt").first().click();
  await command("notebook:create-output-view");
  await page.locator(".jp-LinkedOutputView").getByRole("slider").fill("23");
  await expect.poll(titleIn(original.controls), PATIENT).toBe("Up to 23");
  await copy.panel.locator(".cm-content").first().click();
  await page.keyboard.press("Control+Enter");
  await copy.slider.fill("33");
  await expect.poll(titleIn(copy.controls), PATIENT).toBe("Up to 33");
  expect(await original.slider.inputValue()).toBe("23");
});

test.each([
  ["JupyterLab 4", "lab"],
  ["Notebook 7", "notebooks"],
])("in %s, a restart in mid-run and Shut Down Kernel leave nothing that seems to go on", async (_, app) => {
  const notebook = await openNotebook(CELLS, { app, widgets: "anywidget" });
  const { page, output } = notebook;
  const slider = output("controls").getByRole("slider");
  const CUT_OFF = /^\s*long-ils-h: \d+% when the kernel last reported\s*$/;
  const bar = () => output("long").innerText();
  const shutDown = async () => {
    await page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown());
  };

  for (const end of [notebook.restart, shutDown]) {
    await notebook.runCell("controls");
    await slider.fill("20");
    await expect.poll(titleIn(output("controls")), PATIENT).toBe("Up to 20");
    await notebook.runCell("long");
    await expect.poll(bar, PATIENT).toMatch(/\d+%, .* left/);
    // This setting never gets its figure, and keeps the kernel from saying any last words.
    await slider.fill("40");
    await end();
    await output("controls").getByText("run the cell again").waitFor();
    expect([await slider.isDisabled(), await slider.inputValue()]).toEqual([true, "20"]);
    expect(await titleIn(output("controls"))()).toBe("Up to 20");
    await expect.poll(bar, PATIENT).toMatch(CUT_OFF);
    expect(await notebook.save()).not.toMatch(/\d s left/);
  }
  await notebook.open();
  await output("long").locator("progress").waitFor();
  expect(await bar()).toMatch(CUT_OFF);
});

test("an export to HTML shows what it can, with and without sanitising", async () => {
  const notebook = await openNotebook(CELLS);
  const { page, evaluate, output } = notebook;
  for (const name of ["controls", "explorer", "figure", "webgl", "table", "text"]) await evaluate(name);
  await notebook.runCell("long");
  await output("long").locator("progress").waitFor();
  await notebook.interrupt();
  await notebook.finished("long");
  await notebook.save();

  async function exported(isSanitised) {
    await notebook.command("notebook:export-to-format", { format: "html" });
    const box = page.getByRole("checkbox", { name: "Sanitize HTML output" });
    expect(await box.isChecked()).toBe(true);
    await box.setChecked(isSanitised);
    const [download] = await Promise.all([
      page.context().waitForEvent("download"),
      page.locator(".jp-Dialog-button.jp-mod-accept").click(),
    ]);
    const path = join(dirname(notebook.path), `sanitised-${isSanitised}.html`);
    await download.saveAs(path);
    // Jupyter's template links scripts on the web, which the outputs must not need.
    const { page: file } = await openPage({ offline: true });
    await file.clock.install();
    await file.goto(pathToFileURL(path).href);
    await file.clock.runFor(60_000);
    const outputs = file.locator(".jp-Cell-outputArea");
    const texts = await outputs.allInnerTexts();
    expect(texts.join()).not.toMatch(/anywidget|run the cell again|smorph-|base64|function|<div|<p>/);
    expect(texts.join().length).toBeLessThan(2000);
    expect(await outputs.locator("td:visible").allTextContents()).toEqual(
      expect.arrayContaining(["10000", ...AWKWARD]),
    );
    expect(texts.slice(-2)).toEqual([
      expect.stringContaining("Plain <b>text</b>"),
      expect.stringMatching(/stopped at \d+%/),
    ]);
    return {
      outputs,
      advice: texts.map((text) => text.match(/export again without "Sanitize HTML output"/g)?.length ?? 0),
    };
  }

  const sanitised = await exported(true);
  expect(sanitised.advice).toEqual([1, 1, 1, 1, 0, 0, 0]);
  expect(await sanitised.outputs.first().innerText()).toMatch(/n = 10\s+Figure: Up to 10\./);
  const { outputs, advice } = await exported(false);
  expect([Math.max(...advice), await outputs.locator("img:visible").count()]).toEqual([0, 4]);
  await outputs.getByRole("searchbox").fill("koln");
  await outputs.getByText("of 14 rows, filtered from 100").waitFor();

  // A notebook that is not trusted is sanitised too, but by JupyterLab, which keeps images.
  writeFileSync(notebook.path, readFileSync(notebook.path, "utf8").replace("let chosen", "let  chosen"));
  await notebook.open();
  await expect.poll(() => page.locator(".jp-OutputArea img:visible").count(), PATIENT).toBe(4);
  expect(await page.locator("smorph-plot").count()).toBe(0);
  expect(await page.locator(".jp-Notebook").innerText()).not.toContain("export again");
});

test("a table keeps the focus on its last page, and figures follow the theme", async () => {
  const notebook = await openNotebook(CELLS);
  const { page, evaluate, output } = notebook;
  for (const name of ["controls", "figure", "table"]) await evaluate(name);
  await output("table").getByRole("button", { name: "Last page" }).focus();
  for (const _ of [1, 2]) await page.keyboard.press("Enter");
  await output("table").getByText("97–100 of 100 rows").waitFor();
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await output("table").getByText("97–100 of 100 rows").waitFor();
  expect(await page.evaluate(() => document.activeElement.title)).toBe("Next page");
  await output("table").getByRole("searchbox").fill("value > 100,000 and koln");
  await output("table").getByText("7 rows, filtered from 100").waitFor();

  const colorsIn = (name) => () =>
    output(name).evaluate((area) => [
      area.querySelector(".main-svg")?.style.background,
      area.querySelector(".ytick text")?.style.fill,
    ]);
  for (const [theme, colors] of [
    ["JupyterLab Dark", ["rgb(17, 17, 17)", "rgb(216, 221, 227)"]],
    ["JupyterLab Light", ["rgb(255, 255, 255)", "rgb(68, 68, 68)"]],
  ]) {
    await notebook.command("apputils:change-theme", { theme });
    for (const name of ["controls", "figure"]) await expect.poll(colorsIn(name), PATIENT).toEqual(colors);
  }
});
