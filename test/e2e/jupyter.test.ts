import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readNotebook } from "../../src/display/nbformat.js";
import { packagePath } from "../../src/platform/files.js";
import { AWKWARD, saveNotebook, textOf } from "../jupyter/support.js";
import { scratchFolder } from "../support.js";
import { jupyterEnvironment, openPage, PATIENT, run, runSmorph, startLab } from "./support.js";

const MANY_LINES = "for (let line = 0; line < 5000; line++) console.log(line);";
const LINES = Array.from({ length: 5000 }, (_, line) => line).join("\n");

test("in Notebook 6, cells run, plots answer the mouse and Interrupt stops a long run", async () => {
  const folder = scratchFolder();
  const path = saveNotebook(folder, [
    `import { lop, solve } from "smorph";
     import { markdown, show } from "smorph/notebook";
     const instance = lop.generate({ n: 60 });
     await show({ data: [{ type: "bar", x: ["only"], y: [4321] }], layout: { height: 2400 } });`,
    'await solve(instance, { algorithm: "long-ils-h", seconds: 600 });',
    "instance.n + 1",
    MANY_LINES,
    `const labels = ${JSON.stringify(AWKWARD)};
     await show(labels.map((label) => ({ label })));
     for (const label of labels) await show(markdown\`is \${label}\`);`,
  ]);
  const { origin, search } = await startLab(folder);
  const { page, problems } = await openPage();
  const cell = (index) => page.locator(".code_cell").nth(index);
  const runCell = async (index) => {
    await cell(index).locator(".CodeMirror").click();
    await page.keyboard.press("Control+Enter");
  };
  await page.goto(`${origin}/notebooks/study.ipynb${search}`);
  await page.waitForFunction("window.Jupyter?.notebook?.kernel?.info_reply?.status === 'ok'");

  await runCell(0);
  await cell(0).locator(".nsewdrag").hover({ force: true });
  await expect.poll(() => cell(0).locator(".hovertext").textContent(), PATIENT).toContain("4321");

  expect((await cell(0).locator(".output").boundingBox()).height).toBeGreaterThan(2400);

  await runCell(1);
  const bar = cell(1).locator("progress");
  const share = Number(await bar.getAttribute("value"));
  await expect.poll(async () => Number(await bar.getAttribute("value")), PATIENT).toBeGreaterThan(share);
  expect(await cell(1).locator(".output_area").allTextContents()).toEqual([expect.stringMatching(/min .* left/)]);
  await page.locator('button[data-jupyter-action="jupyter-notebook:interrupt-kernel"]').click();
  await cell(1).locator(".output_error", { hasText: "Interrupted" }).waitFor();

  await runCell(2);
  expect(await cell(2).locator(".output_text").textContent()).toBe("61");

  await runCell(3);
  await runCell(4);
  const prose = cell(4).locator(".output_markdown");
  await expect.poll(() => prose.count(), PATIENT).toBe(AWKWARD.length);
  await page.evaluate("new Promise((done) => MathJax.Hub.Queue(done))");
  expect((await cell(3).locator(".output_text").allTextContents()).join("").trim()).toBe(LINES);
  expect(await cell(4).locator("td").allTextContents()).toEqual(AWKWARD);
  expect(await prose.locator("p").allTextContents()).toEqual(AWKWARD.map((label) => `is ${label}`));
  expect(problems.filter((problem) => problem.startsWith("dialog"))).toEqual([]);

  await page.evaluate("Jupyter.notebook.save_notebook()");
  expect(statSync(path).size).toBeLessThan(200_000);
  await page.reload();
  await cell(0).locator(".js-plotly-plot .bars").waitFor();
});

test("nbconvert runs an example, a cell of 5,000 lines and half an emoji under the registered kernel", async () => {
  const cwd = scratchFolder();
  const env = jupyterEnvironment(cwd);
  await runSmorph(["kernel"], { env });
  saveNotebook(cwd, [MANY_LINES, 'console.log("😀"[0]); [{ half: "😀"[1] }]'], "lines.ipynb");
  copyFileSync(packagePath("notebooks", "danfo.ipynb"), join(cwd, "danfo.ipynb"));
  const flags = ["--to=notebook", "--execute", "--inplace", "--ExecutePreprocessor.startup_timeout=300"];
  await run("jupyter", ["nbconvert", ...flags, "lines.ipynb", "danfo.ipynb"], { cwd, env });

  const { outputs } = readNotebook(join(cwd, "lines.ipynb")).cells[0];
  expect(outputs.flatMap(({ text }) => text).join("")).toBe(`${LINES}\n`);
  const [fresh, committed] = [cwd, packagePath("notebooks")].map((folder) => readNotebook(join(folder, "danfo.ipynb")));
  for (const cell of fresh.cells) cell.outputs = cell.outputs?.filter(({ metadata }) => !metadata?.smorph?.progress);
  expect(textOf(fresh.cells)).toBe(textOf(committed.cells));
});
