import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { toolPath } from "../../scripts/tools.mjs";
import { scratchFolder } from "../support.js";
import { install, pack } from "./installs.js";
import { openPage, run, sharedFolder } from "./support.js";

const folder = sharedFolder();

const STUDY = `import { bits, landscapeFrom, lop, measureLandscape, neutrality, probes, solve, trace } from "ENTRY";
  import { measuresFigure, traceFigure } from "smorph/plots";

  async function study() {
    const notices = [];
    const own = { name: "own", measure: ({ landscape, seed }) => neutrality(landscape, { seed, samples: 5, smaples: 1 }), label: "own" };
    const instance = lop.generate({ n: 40, seed: 3 });
    const options = { algorithm: "smorph-r", snapshots: 4, probes: [...probes.defaults(), own] };
    const { steps, measures, ...run } = await trace(instance, { ...options, onNotice: (text) => notices.push(text) });
    const fractional = { ...instance, weights: instance.weights.map((weight) => weight / 7) };
    const ones = landscapeFrom((x) => x.filter(Boolean).length, { space: bits(12) });
    const stopped = await solve(instance, { algorithm: "memetic", seconds: 600, signal: AbortSignal.timeout(50) }).catch((error) => error.name);
    return JSON.stringify({
      run: [run.value, run.solution, run.evaluations, (await solve(fractional)).value],
      tables: [steps.objects(), measures.objects()],
      ones: (await measureLandscape(ones, { samples: 30 })).measures,
      figures: [traceFigure, measuresFigure].map((figure) => figure({ steps, measures, ...run })),
      notices,
      stopped,
    });
  }
  study().then((text) => (globalThis.postMessage ?? console.log)(text));`;

/** Bundles a script as a user would, with no plugin and no external. */
function bundle(code, options) {
  const { buildSync } = createRequire(import.meta.url)(toolPath("esbuild"));
  const stdin = { contents: code, resolveDir: folder };
  return buildSync({ stdin, bundle: true, minify: true, write: false, logLevel: "error", ...options }).outputFiles[0]
    .text;
}

async function printedBy(path, code) {
  writeFileSync(path, code);
  return (await run(process.execPath, [path])).stdout;
}

const study = (entry) => STUDY.replace("ENTRY", entry);
let expected = "";

beforeAll(async () => {
  await install(folder, ["npm", "install", "--ignore-scripts", await pack(folder)]);
  expected = (await printedBy(join(folder, "study.mjs"), study("smorph/core"))).trim();
  expect(JSON.parse(expected)).toMatchObject({
    notices: [expect.stringContaining("smaples")],
    stopped: "TimeoutError",
  });
});

test("in a Web Worker, the bundled core and plots give Node's numbers", async () => {
  const { page, problems } = await openPage();
  const inWorker = (code) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(URL.createObjectURL(new Blob([code])));
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    });
  const printed = await page.evaluate(inWorker, bundle(study("smorph/core"), { platform: "browser" }));
  expect(JSON.parse(printed)).toEqual(JSON.parse(expected));
  expect(problems).toEqual([]);
});

test.each([
  ["smorph/core", "esm", "mjs"],
  ["smorph", "esm", "mjs"],
  ["smorph", "cjs", "cjs"],
])("a Node bundle of %s as %s runs far from any node_modules", async (entry, format, ending) => {
  const code = bundle(study(entry), { platform: "node", format });
  expect((await printedBy(join(scratchFolder(), `bundle.${ending}`), code)).trim()).toBe(expected);
});

test("a bundle proves optima where HiGHS is beside it, and says so where it is not", async () => {
  const script = `import { lop, solve } from "smorph/core";
    solve(lop.generate({ n: 30 }), { algorithm: "exact" }).then(({ proven }) => proven, String).then(console.log);`;
  const code = bundle(script, { platform: "node", format: "esm" });
  expect(await printedBy(join(folder, "bundle.mjs"), code)).toBe("true\n");
  expect(await printedBy(join(scratchFolder(), "bundle.mjs"), code)).toContain('proofs need the package "highs"');
});

test("a bundle proves small instances without HiGHS", async () => {
  const script = `import { lop, solve, trace } from "smorph/core";
    const instance = lop.generate({ n: 8 });
    const { value, proven } = await solve(instance, { algorithm: "exact" });
    const { intervention } = await trace(instance, { intervention: { at: 0.5, solution: "best" } });
    console.log(value, proven, intervention.proven);`;
  const code = bundle(script, { platform: "node", format: "esm" });
  const withHighs = await printedBy(join(folder, "bundle.mjs"), code);
  expect(withHighs).toMatch(/^\d+ true true/);
  expect(await printedBy(join(scratchFolder(), "bundle.mjs"), code)).toBe(withHighs);
});
