import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examples } from "../manual.js";
import { installedJupyter } from "./front-ends.js";
import { PATIENT } from "./support.js";

const openNotebook = installedJupyter();

const CELLS = {
  readme: examples("ts").find(({ path }) => path === "README.md").code,
  explorer: `import { lop, solve, trace } from "smorph";
import { explorerFigure } from "smorph/plots";
const sample = lop.generate({ n: 30 });
function check(n: number) {
  if (n > 9) throw new RangeError("too far");
}
explorerFigure(await trace(sample))`,
  failing: "type Erased = number;\ncheck(sample.n);",
  long: 'await solve(sample, { algorithm: "long-ils-h", seconds: 600 });',
  endless: 'console.log("spinning");\nfor (;;);',
  empty: "",
};

test.each([
  ["JupyterLab 4", "lab"],
  ["Notebook 7", "notebooks"],
])("%s works with an installed package, outside its project", async (_, app) => {
  const { page, path, cell, output, runCell, finished, command, interrupt, open } = await openNotebook(CELLS, { app });
  const moveSlider = async (plot, x) => {
    const matrix = () => plot.locator(".hm image").first().getAttribute("href");
    const before = await matrix();
    await plot.locator(".slider-rail-touch-rect").click({ position: { x, y: 5 } });
    await expect.poll(matrix, PATIENT).not.toBe(before);
  };

  // The README's example shows whole, with no bar left and no offer to upload.
  await runCell("readme");
  await finished("readme");
  await output("readme").locator(".smorph-explorer").getByRole("slider").waitFor();
  await expect.poll(() => output("readme").locator(".js-plotly-plot").count(), PATIENT).toBe(1);
  expect(await output("readme").locator("progress, img:visible").count()).toBe(0);
  expect(await output("readme").evaluate((area) => area.scrollHeight - area.clientHeight)).toBeLessThan(5);
  const buttons = await page.locator(".modebar-btn").evaluateAll((all) => all.map(({ dataset }) => dataset.title));
  expect(buttons).toContain("Zoom");
  expect(buttons.join()).not.toMatch(/share|cloud/i);

  await runCell("explorer");
  await finished("explorer");
  await moveSlider(output("explorer"), 100);

  await runCell("failing");
  await finished("failing");
  expect(await output("failing").innerText()).toMatch(
    /RangeError: too far\s+In\[2\], line 5, in check\s+5 \| +if \(n > 9\).*In\[3\], line 2\s+2 \| check\(sample\.n\)/s,
  );

  for (const [name, sign] of [
    ["long", "left"],
    ["endless", "spinning"],
  ]) {
    await runCell(name);
    await output(name).getByText(sign).waitFor();
    await interrupt();
    await output(name).getByText("Interrupted").waitFor();
    await finished(name);
  }

  await cell("empty").locator(".cm-content").click();
  await page.keyboard.type("lop.g");
  await page.keyboard.press("Tab");
  await page
    .locator(".jp-Completer-item", { hasText: "generate" })
    .or(cell("empty").getByText("generate"))
    .first()
    .waitFor();
  await page.keyboard.press("Escape");
  await cell("empty").locator(".cm-content").fill("solve(sample, ");
  await page.keyboard.press("Shift+Tab");
  await page.locator(".jp-Tooltip", { hasText: "Promise<Run>" }).waitFor();

  await command("docmanager:save");
  await expect.poll(() => readFileSync(path, "utf8").match(/"image\/svg\+xml"/g)?.length, PATIENT).toBe(3);
  await open();
  await moveSlider(output("explorer"), 100);

  // A copy of the cell has the same output, and must draw its own plot.
  await cell("explorer").locator(".jp-InputPrompt").click();
  await command("notebook:duplicate-below");
  const sliders = page.locator(".jp-CodeCell", { has: page.locator(".slider-rail-touch-rect") });
  await expect.poll(() => sliders.count(), PATIENT).toBe(2);
  await moveSlider(sliders.last(), 300);
});
