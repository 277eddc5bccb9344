// The explorer's views must agree, whatever the reader does, and its search must run only while someone looks.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { createRandom, landscapeOf, lop, snapshotAt, trace, tsp } from "../../dist/index.js";
import { toolPath } from "../../scripts/tools.mjs";
import { saveNotebook } from "../jupyter/support.js";
import { openPage, PATIENT, runSmorph, sharedFolder } from "./support.js";

// With no rounds SMorph falls behind. The table is not normalised, so the page's values have an offset.
const OPTIONS = { algorithm: "smorph-r", rounds: 0, snapshots: 6 };
const CELLS = [
  `import { lop, pace, readInstance, trace, tsp } from "smorph";
import { explore } from "smorph/notebook";
const options = ${JSON.stringify(OPTIONS)} as const;
const table = await pace(lop.generate({ n: 36, density: 1, seed: 3 }), { ...options, method: "search", effort: 0.1 });
await explore(table);`,
  `const runs = { cities: await trace(tsp.generate({ n: 40 }), options) };
await explore(runs.cities);`,
  `await explore(await trace(readInstance("economy-100"), { stages: 20, snapshots: 3 }));`,
];
const RUNS = [
  await trace(lop.generate({ n: 36, density: 1, seed: 3 }), OPTIONS),
  await trace(tsp.generate({ n: 40 }), OPTIONS),
];

const folder = sharedFolder();
const path = join(folder, "study.html");
beforeAll(() => runSmorph(["report", saveNotebook(folder, CELLS), "--out", path]));

/** Notes what the page tells the kernel and its worker. */
function listen() {
  const { dispatchEvent } = EventTarget.prototype;
  EventTarget.prototype.dispatchEvent = function (event) {
    if (event.detail?.type === "state") window.selection = event.detail.state;
    return dispatchEvent.call(this, event);
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    window.lastRequest = message;
    postMessage.call(this, message);
  };
}

/** Makes one explorer "#tested". This file uses only what Playwright's pages and Puppeteer's have in common. */
async function open(page, k) {
  await page.goto(pathToFileURL(path).href);
  await expect.poll(() => page.$$eval(".smorph-explorer", (all) => all.length), PATIENT).toBe(3);
  await page.evaluate(listen);
  await page.$$eval(".smorph-explorer", (all, at) => all[at].setAttribute("id", "tested"), k);
}

const scroll = (page, heights = 0) =>
  page.$eval(
    "#tested",
    (root, far) => void scrollBy(0, root.getBoundingClientRect().top + far * root.offsetHeight),
    heights,
  );

const slide = (page, step) =>
  page.$eval(
    "#tested [type=range]",
    (slider, value) => Object.assign(slider, { value }).dispatchEvent(new Event("input")),
    step,
  );

/** All that the page shows, read in one instant. */
function read(root) {
  const all = (selector) => [...root.querySelectorAll(selector)];
  const text = (selector) => root.querySelector(selector).textContent;
  const after = (words, whole) => Number(new RegExp(`${words} (-?[\\d,.]*\\d)`).exec(whole)?.[1].replaceAll(",", ""));
  const placeOf = (transform) => transform.match(/-?[\d.]+/g).map(Number);
  return {
    step: root.querySelector("[type=range]").valueAsNumber,
    isPlaying: text(".play") === "Pause",
    pictured: after("step", text(".views h4")),
    status: text(".progress"),
    curve: after("", ` ${text(".here")}`),
    peaks: all(".peak").map((peak) => ({
      id: Number(peak.dataset.peak),
      value: after("Value:", peak.textContent),
      x: placeOf(peak.getAttribute("transform"))[0],
      isPressed: peak.getAttribute("aria-pressed") === "true",
    })),
    saddles: all(".bound").map((mark) => ({
      x: placeOf(mark.getAttribute("d"))[0],
      value: after("\\d:", mark.textContent),
    })),
    smorph: placeOf(root.querySelector(".smorph").style.transform),
    stars: all(".star").map((star) => placeOf(star.style.transform)),
    numbers: Object.fromEntries(
      all("dl > div").map((entry) => [entry.firstChild.textContent, Number(entry.querySelector("data").value)]),
    ),
    comparison: text(".solutions h4"),
    figures: all(".figure:not([hidden])").length,
    path: text(".path p"),
    dip: after("worst is", text(".path p")) || 0,
    code: root.querySelector("[type=text]").value,
    selection: window.selection,
  };
}

/** Checks the views against each other, and against the run. Says how much there was to check. */
function check(seen, run) {
  const { step, pictured, peaks, numbers, selection } = seen;
  const offset = run.value - landscapeOf(run.target).value(run.solution);
  const [snapshot, drawn] = [step, pictured].map((iteration) => snapshotAt(run, iteration));
  const landscape = landscapeOf(snapshot);
  const sign = landscape.sense === "max" ? 1 : -1;
  const best = Math.max(...peaks.map(({ value }) => sign * value));
  const gap = best - sign * (drawn.value + offset);
  expect([numbers["SMorph's value"], numbers["SMorph's gap to the best found"]]).toEqual([
    snapshot.value + offset,
    gap + 0,
  ]);
  expect(seen.stars).toHaveLength(peaks.filter(({ value }) => sign * value === best).length);
  expect(seen.smorph[1] === seen.stars[0][1]).toBe(gap === 0);
  // The curve is in per cent of the best value at the end, which is within a few per cent of SMorph's.
  if (pictured === step) expect(Math.abs((seen.curve * run.value) / 100 - gap)).toBeLessThanOrEqual(0.08 * gap);

  const copied = new Function(
    "snapshotAt",
    "table",
    "runs",
    `return ${seen.code.replace('(await import("smorph")).', "")}`,
  );
  const code = copied(snapshotAt, run, { cities: run });
  expect((code.snapshot ?? code).iteration).toBe(step);
  const solution = code.snapshot && code.solution;
  if (!seen.isPlaying && selection) expect([selection.iteration, selection.peak?.solution]).toEqual([step, solution]);
  if (!solution) {
    expect([seen.comparison.includes("beside"), seen.figures, seen.path]).toEqual([false, 0, ""]);
    return "no peak";
  }
  const chosen = peaks.find(({ isPressed }) => isPressed);
  expect([pictured, seen.comparison]).toEqual([step, `Peak ${chosen.id} beside SMorph's solution, at step ${step}`]);
  expect([chosen.value - offset, selection.peak.value]).toEqual(Array(2).fill(landscape.value(solution)));
  const gains = Array.from({ length: landscape.neighborhood.size }, (_, move) => sign * landscape.gain(solution, move));
  expect(Math.max(...gains)).toBeLessThanOrEqual(0);
  if (seen.path.startsWith("Looking")) return "a peak";

  const [left, right] = [chosen.x, seen.smorph[0]].sort((a, b) => a - b);
  const between = seen.saddles.filter(({ x }) => x >= left - 0.01 && x <= right + 0.01);
  const valley = Math.max(0, ...[...between, chosen].map(({ value }) => sign * (snapshot.value + offset - value)));
  // A saddle below the foot of the picture has no mark.
  const isWhole = between.length === peaks.filter(({ x }) => x > left + 0.01 && x < right + 0.01).length;
  if (isWhole) expect(seen.dip).toBe(valley);
  else expect(seen.dip).toBeGreaterThanOrEqual(valley);
  return isWhole && valley > 0 ? "a path through a valley" : "a path";
}

async function wander(page, k, seed, count) {
  await open(page, k);
  await scroll(page);
  const run = RUNS[k];
  const random = createRandom(seed);
  const look = () => page.$eval("#tested", read);
  const press = (selector, key) => page.focus(`#tested ${selector}`).then(() => page.keyboard.press(key));
  const until = (isSo) => expect.poll(async () => isSo(await look()), PATIENT).toBe(true);
  const pick = async () => {
    const share = random.float();
    // Peaks come and go while the page searches, so one is chosen and clicked in the same instant.
    await page.$$eval(
      "#tested .peak",
      (all, at) => {
        all[Math.floor(at * all.length)].dispatchEvent(new MouseEvent("click"));
      },
      share,
    );
  };
  const wait = async () => {
    if ((await look()).isPlaying) await press("[type=range]", "ArrowLeft");
    await until(({ step, pictured, path }) => step === pictured && !path.startsWith("Looking"));
  };
  const scrub = () => slide(page, Math.round(run.iterations * Math.sqrt(random.float())));
  const actions = [
    ...[pick, pick, wait, wait, scrub],
    () => page.click("#tested .play"),
    () => press("[type=range]", random.int(2) ? "ArrowLeft" : "ArrowRight"),
    () => page.$eval("#tested .solutions button", (letGo) => letGo.click()),
  ];
  const checked = new Set();
  const act = async (action) => {
    await action();
    checked.add(check(await look(), run));
  };
  for (let done = 0; done < count; done++) await act(actions[random.int(actions.length)]);
  // Whatever came before, some path must have been held against its valley.
  await act(() => slide(page, run.iterations - 1));
  await act(wait);
  for (let tried = 0; !checked.has("a path through a valley"); tried++) {
    expect(tried).toBeLessThan(40);
    for (const action of [pick, wait]) await act(action);
  }
}

test.each([
  ["a pace study of a table", 0],
  ["a trace of a tour", 1],
])("the views of %s agree after each random action", async (_, k) => {
  const { page, problems } = await openPage();
  await wander(page, k, 1, 50);
  expect(problems).toEqual([]);
});

test("and so they do in Firefox, where the figures of a comparison are drawn too", async () => {
  // Playwright drives only its own build of Firefox.
  const puppeteer = createRequire(toolPath())("puppeteer-core");
  const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
  const defaultViewport = { width: 1280, height: 900 };
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport,
    timeout: PATIENT.timeout,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENT.timeout);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await wander(page, 0, 2, 15);
  await expect.poll(() => page.$$eval("#tested .js-plotly-plot", (all) => all.length), PATIENT).toBe(2);
  expect(errors).toEqual([]);
});

test("valleys fill while the reader rests, and the search stops out of sight", async () => {
  const { page, problems } = await openPage();
  await open(page, 2);
  const status = () => page.textContent("#tested .progress");
  // The outline goes along the ridge, and back over the brims.
  const hatched = () =>
    page.$eval("#tested .unfinished", (shape) => {
      const heights = [...shape.getAttribute("d").matchAll(/ ([\d.]+)/g)].map(([, y]) => Number(y));
      return Math.round(heights.reduce((area, y, k) => area + (k < heights.length / 2 ? y : -y), 0));
    });
  await page.addStyleTag({ content: "body { padding-bottom: 5000px !important }" });
  await scroll(page, 2);
  await slide(page, 1e6);
  await expect.poll(status, PATIENT).toMatch(/^paused: \d+ of \d+ valleys unfinished/);
  expect(await hatched()).toBeGreaterThan(100);

  await scroll(page);
  await expect.poll(() => page.evaluate(() => window.lastRequest?.kind), PATIENT).toBe("landscape");
  await scroll(page, 2);
  await expect.poll(() => page.evaluate(() => window.lastRequest.cancel), PATIENT).toBe(true);

  await scroll(page);
  await expect.poll(status, PATIENT).toBe("no valley is unfinished");
  expect([Math.abs(await hatched()), problems]).toEqual([0, []]);
});
