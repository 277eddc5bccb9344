import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import * as smorph from "../../dist/index.js";
import { AWKWARD, saveNotebook } from "../jupyter/support.js";
import { installedJupyter } from "./front-ends.js";
import { openPage, PATIENT, runSmorph, sharedFolder } from "./support.js";

const { localOptima, lop, snapshotAt, trace } = smorph;
const labels = Array.from({ length: 50 }, (_, k) => `${AWKWARD[k % AWKWARD.length]} ${k}`);
const run = await trace({ ...lop.generate({ n: 50, density: 1, seed: 2 }), labels }, { algorithm: "smorph-r" });
const STEP = run.iterations - 3;
/** The page shows values on the scale of the instance as given, and snapshots are normalised. */
const OFFSET = run.value - lop.value(run.target, run.solution);

const CELLS = {
  first: `import { landscapeFrom, lop, snapshotAt, trace, tsp } from "smorph";
import { explore } from "smorph/notebook";
const instance = { ...lop.generate({ n: 50, density: 1, seed: 2 }), name: ${JSON.stringify(AWKWARD.join(" "))}, labels: ${JSON.stringify(labels)} };
const run = await trace(instance, { algorithm: "smorph-r" });
const explorer = await explore(run, { effort: 0.2 });`,
  second: "await explore(tsp.generate({ n: 14 }), { effort: 0.05, moments: 3, weights: false })",
  selection: "console.log(explorer.selection.snapshot.iteration, String(explorer.selection.peak?.solution))",
};

const stepOf = async (explorer) => Number(await explorer.getByRole("slider").inputValue());

/** Plays, scrubs, and picks the last peak with the keyboard. Gives the solution in the copied code. */
async function useByHand(page, explorer) {
  await explorer.getByText(/^Step 0 of/).waitFor();
  await explorer.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => stepOf(explorer), PATIENT).toBeGreaterThan(2);
  await explorer.getByRole("slider").fill(String(STEP - 1));
  await explorer.getByRole("slider").press("ArrowRight");
  await explorer.getByRole("button", { name: "Play" }).waitFor();
  await explorer.getByText(`The landscape at step ${STEP}`).waitFor();
  await explorer.locator(".progress").getByText("no valley is unfinished").waitFor();
  // By its id, since the search for a path to it may move the peaks about.
  const last = explorer.locator(
    `.peak[data-peak="${await explorer.locator(".peak").last().getAttribute("data-peak")}"]`,
  );
  await explorer.locator(".peak:nth-last-child(2)").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect.poll(() => last.getAttribute("aria-pressed"), PATIENT).toBe("true");
  await explorer.getByText(/The highest path/).waitFor();
  await expect.poll(() => explorer.locator(".js-plotly-plot").count(), PATIENT).toBe(2);
  const code = await explorer.getByRole("textbox").inputValue();
  const { snapshot, solution } = new Function("snapshotAt", "run", `return ${code}`)(snapshotAt, run);
  expect(snapshot.iteration).toBe(STEP);
  const value = (lop.value(snapshot, solution) + OFFSET).toLocaleString("en");
  expect(await last.getAttribute("aria-label")).toContain(`Value: ${value}.`);
  return solution;
}

describe("in a report opened from disk", () => {
  const folder = sharedFolder();
  const path = join(folder, "study.html");
  // A ring of six vertices, each in one of three colours.
  const OWN = `const recolor = (x: Int32Array, move: number) => void (x[move >> 1] = (x[move >> 1] + 1 + (move & 1)) % 3);
const space = {
  n: 6, size: 729, ordered: false, check() {}, perturb: (x: Int32Array, random: any) => recolor(x, random.int(12)),
  random: (random: any) => new Int32Array(6).map(() => random.int(3)),
  distance: (a: any, b: any) => Array.from(a).filter((color, k) => color !== b[k]).length,
};
const value = (w: Float64Array) => (x: number[]) => w.reduce((sum, each, k) => sum + each * (x[k] === x[(k + 1) % 6] ? 1 + x[k] : 0), 0);
const neighborhood = { name: "recolor", size: 12, apply: recolor };
const problem = { name: "own", landscape: ({ weights }: any) => landscapeFrom(value(weights), { space, neighborhood }), prepare: () => new Float64Array(6) };
const probes = [{ name: "first", title: "First vertex", unit: "colour", measure: ({ solution }: any) => ({ first: solution[0] }) }];
await explore(await trace({ problem, name: "own", n: 6, weights: Float64Array.of(3, 1, 4, 1, 5, 9) }, { probes }))`;
  beforeAll(() => runSmorph(["report", saveNotebook(folder, [CELLS.first, CELLS.second, OWN]), "--out", path]));

  async function open(options) {
    const opened = await openPage(options);
    const requests = [];
    opened.page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || requests.push(request.url()));
    await opened.page.goto(pathToFileURL(path).href);
    await expect.poll(() => opened.page.locator(".smorph-explorer").count(), PATIENT).toBe(3);
    return { ...opened, requests, explorers: await opened.page.locator(".smorph-explorer").all() };
  }

  test("it plays, scrubs, compares and measures as Node does, with no request and with names as text", async () => {
    const { page, problems, requests, explorers } = await open();
    const [explorer, other] = explorers;
    await useByHand(page, explorer);
    await explorer.getByRole("button", { name: "Measure here" }).click();
    await explorer.getByText("Measured in this page").waitFor();
    const shown = await explorer
      .locator("dl")
      .last()
      .locator("data")
      .evaluateAll((all) => all.map(({ value }) => value));
    expect(shown).toEqual(
      Object.entries((await localOptima(snapshotAt(run, STEP))).measures).map(([name, { value }]) =>
        String(name === "optimaValue" ? value + OFFSET : value),
      ),
    );
    expect(await explorer.locator("h3").textContent()).toContain(AWKWARD.join(" "));
    expect(await explorer.locator(".solutions .annotation-text").allTextContents()).toContainEqual(
      expect.stringMatching(/^(\d+\. )?</),
    );
    expect(await explorer.locator("b, img, script:not([type])").count()).toBe(0);
    expect([await stepOf(other), requests, problems]).toEqual([0, [], []]);
  });

  test("without weights, or for a problem of the user's, it shows what was computed beforehand", async () => {
    const { problems, explorers } = await open({ viewport: { width: 360, height: 740 }, hasTouch: true });
    for (const explorer of explorers.slice(1)) {
      await explorer.getByRole("slider").press("End");
      await explorer.locator(".peak").first().tap();
      await explorer.getByText("This page has no weights").waitFor();
      await explorer.locator(".js-plotly-plot").waitFor();
      expect(await explorer.getByRole("button", { name: "Measure here" }).count()).toBe(0);
      expect(await explorer.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    }
    await explorers[2].getByText("First vertex (colour)").waitFor();
    const sent = [...readFileSync(path, "utf8").matchAll(/"packed":"([^"]+)"/g)].map(([, packed]) =>
      JSON.parse(gunzipSync(Buffer.from(packed, "base64"))),
    );
    expect(sent.map(({ weights, instance }) => [Boolean(weights), instance.coordinates])).toEqual(
      [true, false, false].map((has) => [has, undefined]),
    );
    expect(problems).toEqual([]);
  });

  test("without scripts, an image stands in", async () => {
    const { page } = await openPage({ javaScriptEnabled: false });
    await page.goto(pathToFileURL(path).href);
    expect(await page.locator("smorph-explorer > img:visible").count()).toBe(3);
  });
});

describe("in JupyterLab, from an installed package", () => {
  const openNotebook = installedJupyter();

  test.each(["anywidget", "ipywidgets", "neither"])(
    "with %s it works by hand, also after reopening",
    async (widgets) => {
      const notebook = await openNotebook(CELLS, { widgets });
      const { page, evaluate, output } = notebook;
      const isLive = widgets === "anywidget";
      for (const name of ["first", "second"]) await evaluate(name);
      const [explorer, other] = ["first", "second"].map((name) => output(name).locator(".smorph-explorer"));
      await notebook.command("apputils:change-theme", { theme: "JupyterLab Dark" });
      await page.locator('body[data-jp-theme-light="false"]').waitFor({ state: "attached" });
      const solution = await useByHand(page, explorer);
      // The curve is drawn anew whenever the search finds something.
      const widthOfCurve = async () => (await explorer.locator("path.line").boundingBox())?.width ?? 0;
      await expect.poll(widthOfCurve, PATIENT).toBeGreaterThan(500);
      if (!isLive) expect(await evaluate("selection")).toContain("no page is connected");
      await expect.poll(() => evaluate("selection"), PATIENT).toBe(isLive ? `${STEP} ${solution}` : "0 undefined");
      expect(await stepOf(other)).toBe(0);
      expect(await page.getByText("pip install anywidget").count()).toBe(isLive ? 0 : 1);

      await notebook.save();
      await notebook.open();
      await expect.poll(() => stepOf(explorer), PATIENT).toBe(isLive ? STEP : 0);
      await explorer.getByRole("slider").fill("5");
      await explorer.getByText("The landscape at step 5").waitFor();
      await expect.poll(() => evaluate("selection"), PATIENT).toMatch(isLive ? /^5 / : /^0 /);
      expect(await page.locator(".jp-Notebook").innerText()).not.toMatch(
        /error displaying|failed to load|javascript error/i,
      );
      expect(notebook.problems.filter((problem) => problem.startsWith("dialog: 1"))).toEqual([]);
    },
  );
});
