import { expect, test } from "vitest";
import { installedJupyter } from "./front-ends.js";
import { PATIENT } from "./support.js";

const openNotebook = installedJupyter();

const CELLS = {
  settings: `import { lop, trace } from "smorph";
import { traceFigure } from "smorph/plots";
let size = 10, wait = 0;
const onStep = () => new Promise((done) => setTimeout(done, wait));
const go = () => trace(lop.generate({ n: size }), { algorithm: "smorph-r", onStep });`,
  morph: 'console.log("morphing");\nconst run = await go();',
  larger: "size = 30; wait = 1000; size",
  result: "run.n",
  figure: "traceFigure(run)",
};

test("in JupyterLab, an interrupted second run keeps the first, and the cell behind it is skipped", async () => {
  const { cell, output, runCell, finished, evaluate, interrupt, save } = await openNotebook(CELLS);
  await evaluate("settings");
  await evaluate("morph");
  expect(await evaluate("larger")).toBe("30");

  await runCell("morph");
  await cell("morph").locator(".jp-InputPrompt", { hasText: "*" }).waitFor();
  await output("morph").locator("progress").waitFor();
  await runCell("result");
  await interrupt();
  await output("morph").getByText("Interrupted").waitFor();
  await finished("morph");
  await expect.poll(() => cell("result").locator(".jp-InputPrompt").textContent(), PATIENT).toBe("[ ]:");
  expect(await evaluate("result")).toBe("10");
  expect(await output("result").locator(".jp-OutputPrompt").textContent()).toBe("[5]:");

  // A figure is drawn at once, and is saved as the cell's one result, with its image.
  await evaluate("figure");
  await expect.poll(() => output("figure").locator(".js-plotly-plot").count(), PATIENT).toBe(1);
  const { outputs } = JSON.parse(await save()).cells.at(-1);
  expect(outputs.map(({ output_type, data }) => [output_type, "image/svg+xml" in data])).toEqual([
    ["execute_result", true],
  ]);
});
