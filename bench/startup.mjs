// What a user waits for: the import, a first figure, a cell and an Interrupt.
// node bench/startup.mjs [--beside FOLDER], where FOLDER holds a built copy of another commit.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { PLOTLY_TYPE } from "../dist/display/nbformat.js";
import { Kernel } from "../dist/jupyter/client.js";
import { packagePath } from "../dist/platform/files.js";

const { values } = parseArgs({ options: { beside: { type: "string" } } });
const folder = mkdtempSync(join(tmpdir(), "smorph-bench-"));
process.env.SMORPH_CACHE = join(folder, "cache");

const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" });
const secondsSince = (began) => (performance.now() - began) / 1000;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const range = (numbers) => `${Math.min(...numbers).toFixed(2)} to ${Math.max(...numbers).toFixed(2)}`;

const FIRST_CELL = `import { readInstance, trace } from "smorph";
  import { show } from "smorph/notebook";
  import { traceFigure } from "smorph/plots";
  await show(traceFigure(await trace(readInstance("economy-8"))));`;

/** Earlier releases keep the Jupyter client in another folder. */
const clientOf = (root) =>
  ["jupyter", "notebook/kernel"].map((at) => join(root, "dist", at, "client.js")).find(existsSync);

/** Seconds until a first cell's plot is sent: from the kernel's launch, or from the request if that comes after a pause. */
async function firstFigure(root, pause) {
  const client = await import(pathToFileURL(clientOf(root)));
  let [began, seconds] = [performance.now()];
  const kernel = new client.Kernel(folder);
  if (pause) {
    await kernel.request("is_complete_request", { code: "" });
    await setTimeout(1000 * pause);
    began = performance.now();
  }
  await kernel.request("execute_request", { code: FIRST_CELL }, ({ content }) => {
    if (content.data?.[PLOTLY_TYPE]) seconds ??= secondsSince(began);
  });
  await kernel.stop();
  return seconds;
}

const EARLIER_CELL = `import { lop } from "smorph";
  const earlier = Float64Array.from({ length: 1024 }, Math.random), weight = (k: number) => earlier[k & 1023];
  let runningTotal = 0;`;
const loopOver = (list) => `for (let k = 0; k < 1e6; k++) total += ${list}[k & 1023];`;
const OWN = "const own = Float64Array.from({ length: 1024 }, Math.random); let total = 0;";
const CELLS = {
  "a warm cell": "const small = lop.generate({ n: 5 }); console.log(small.n);",
  "a hot loop over the cell's own variables": `${OWN} ${loopOver("own")}`,
  "the same, after an await": `await null; ${OWN} ${loopOver("own")}`,
  "the same, as nested loops": `await null; ${OWN} for (let i = 0; i < 1e4; i++) for (let k = 0; k < 100; k++) total += own[k];`,
  "a hot loop over an earlier cell's": "for (let k = 0; k < 1e6; k++) runningTotal += weight(k);",
  "100,000 awaits": "for (let k = 0; k < 1e5; k++) await k;",
};

/** A kernel that has run each cell once. */
async function warmKernel(root) {
  const kernel = new (await import(pathToFileURL(clientOf(root)))).Kernel(folder);
  async function time(code) {
    const began = performance.now();
    const { status, evalue } = await kernel.request("execute_request", { code });
    if (status !== "ok") throw new Error(evalue);
    return secondsSince(began);
  }
  for (const code of [EARLIER_CELL, ...Object.values(CELLS)]) await time(code);
  return { time, stop: () => kernel.stop() };
}

async function measure(name, limit, repeats, seconds) {
  const times = [];
  while (times.length < repeats) times.push(await seconds());
  console.log(`${name}: ${median(times).toFixed(2)} s (median of ${repeats}, ${range(times)}; limit ${limit} s)`);
  if (median(times) > limit) process.exitCode = 1;
}

/** The two sides take turns, so that both meet the same load. */
async function compare(name, limit, repeats, seconds) {
  const [ours, theirs] = [[], []];
  while (ours.length < repeats) {
    ours.push(await seconds(packagePath()));
    theirs.push(await seconds(values.beside));
  }
  const ratios = ours.map((time, k) => time / theirs[k]);
  const times = `${median(ours).toFixed(2)} s beside ${median(theirs).toFixed(2)} s`;
  const target = limit ? `; limit ${limit.toFixed(2)}` : "";
  console.log(
    `${name}: ${times}, ratio ${median(ratios).toFixed(2)} (median of ${repeats}, ${range(ratios)}${target})`,
  );
  if (median(ratios) > limit) process.exitCode = 1;
}

if (values.beside) {
  const roots = [packagePath(), values.beside];
  const kernels = new Map(await Promise.all(roots.map(async (root) => [root, await warmKernel(root)])));
  for (const [name, code] of Object.entries(CELLS)) {
    await compare(name, code.includes("await k") ? undefined : 1.5, 11, (root) => kernels.get(root).time(code));
  }
  for (const kernel of kernels.values()) await kernel.stop();
  await compare("first figure, from the kernel's launch", 1, 15, (root) => firstFigure(root));
  await compare("first figure, asked for 2 s after the kernel is ready", 1, 5, (root) => firstFigure(root, 2));
} else {
  await measure('import "smorph"', 0.3, 11, () => {
    const script = 'const t = performance.now(); await import("smorph"); console.log(performance.now() - t)';
    return node(["--input-type=module", "--eval", script], packagePath()) / 1000;
  });
  await measure("First figure, from the kernel's launch", 5, 5, () => firstFigure(packagePath()));
  await measure("First figure, asked for 2 s after the kernel is ready", 1, 3, () => firstFigure(packagePath(), 2));

  const kernel = new Kernel(folder);
  await measure("Interrupt", 1, 5, async () => {
    const code = `import { lop, solve } from "smorph";
      await solve(lop.generate({ n: 150 }), { algorithm: "long-ils-h", seconds: 60 });`;
    let began;
    await kernel.request("execute_request", { code }, ({ type }) => {
      if (type !== "display_data") return;
      began = performance.now();
      kernel.interrupt();
    });
    return secondsSince(began);
  });
  await kernel.stop();
}
rmSync(folder, { recursive: true });
