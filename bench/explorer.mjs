// The explorer in a report at n = 150: how soon it shows, how soon a move of the slider is drawn, and what it adds to the file.
// node bench/explorer.mjs [FILE]. Needs Chromium.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { notebookOf } from "../dist/display/nbformat.js";
import { executeNotebook } from "../dist/jupyter/execute.js";
import { reportHtml } from "../dist/report/html/page.js";

const LIMITS = { seconds: 2, milliseconds: 50, megabytes: 1 };
const [file = "economy-150"] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "smorph-bench-"));
const sources = [
  `import { readInstance, trace } from "smorph";
  import { explore, show } from "smorph/notebook";
  import { traceFigure } from "smorph/plots";
  const run = await trace(readInstance(${JSON.stringify(file)}), { algorithm: "smorph-r" });
  await show(traceFigure(run));`,
  `const [began, used] = [performance.now(), process.cpuUsage()];
  await explore(run);
  console.log((performance.now() - began) / 1000, process.cpuUsage(used).user / 1e6);`,
];
const cells = sources.map((source) => ({
  cell_type: "code",
  source,
  metadata: {},
  outputs: [],
  execution_count: null,
}));
const notebook = await executeNotebook(notebookOf(cells), { folder: process.cwd() });
const printed = notebook.cells[1].outputs.find(({ name }) => name === "stdout").text;
const [seconds, processor] = [printed].flat().join("").split(" ").map(Number);
console.log(
  `the first picture: ${seconds.toFixed(1)} s, and ${processor.toFixed(1)} s of processor time on all threads`,
);
const [without, whole] = [1, 2].map((count) => {
  const path = join(folder, `${count}.html`);
  writeFileSync(path, reportHtml({ ...notebook, cells: notebook.cells.slice(0, count) }, { name: "report", folder }));
  return path;
});
const megabytes = (statSync(whole).size - statSync(without).size) / 1e6;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage();
await page.goto(pathToFileURL(whole).href);
await page.locator("body.drawn").waitFor();
const slider = page.locator(".smorph-explorer input[type=range]");
await slider.scrollIntoViewIfNeeded();
// From the input to the end of the next frame's painting. The jumps are long, so nearly every one draws a new landscape.
const times = await slider.evaluate(async (input) => {
  const taken = [];
  for (let move = 1; move <= 101; move++) {
    const began = performance.now();
    input.value = Math.floor(((move * 0.618) % 1) * input.max);
    input.dispatchEvent(new Event("input"));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    taken.push(performance.now() - began);
  }
  return taken.sort((a, b) => a - b);
});
await browser.close();
rmSync(folder, { recursive: true });
console.log(
  `a move of the slider: ${times[50].toFixed(0)} ms (median of 101; nine in ten within ${times[90].toFixed(0)} ms)`,
);
console.log(`the explorer adds ${megabytes.toFixed(2)} MB to the report`);
if (seconds > LIMITS.seconds || times[50] > LIMITS.milliseconds || megabytes > LIMITS.megabytes) process.exitCode = 1;
