// What a user waits for: the import, a first figure and an Interrupt.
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

function analyze(root, instance) {
  const began = performance.now();
  node([join(root, "dist", "cli", "main.js"), "analyze", instance, "--out", join(folder, "report.html")]);
  return secondsSince(began);
}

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
  await compare("smorph analyze economy-8, with an empty cache", undefined, 3, (root) => {
    if (root === packagePath()) rmSync(process.env.SMORPH_CACHE, { recursive: true, force: true });
    return analyze(root, "economy-8");
  });
  await compare("smorph analyze economy-8", 1 / 2, 5, (root) => analyze(root, "economy-8"));
  await compare("first figure, from the kernel's launch", 1 / 3, 5, (root) => firstFigure(root));
  await compare("first figure, asked for 2 s after the kernel is ready", 1 / 3, 3, (root) => firstFigure(root, 2));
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
