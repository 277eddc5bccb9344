// Each writer of several files is killed before each of its changes to the file system.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  experiment,
  lop,
  pace,
  readExperiment,
  readTrace,
  saveIohProfiler,
  saveTrace,
  trace,
} from "../../src/index.js";
import { supplyExamples } from "../../src/jupyter/lab.js";
import { draftIn, removeStaleDrafts } from "../../src/platform/drafts.js";
import { packagePath, writeWhole } from "../../src/platform/files.js";
import { scratchFolder } from "../support.js";

const SLOW = { tags: ["slow"], timeout: 900_000 };
const url = (...parts) => pathToFileURL(packagePath(...parts)).href;
const built = (module) => JSON.stringify(url("dist", `${module}.js`));

/** The folders that a program leaves when it is killed at each point in turn. It writes to `folder`, a copy of `before`. */
function* killed(program, before) {
  const scratch = scratchFolder();
  const code = `const folder = process.argv[1]; ${program}`;
  const flags = ["--import", url("test", "platform", "kill-before.mjs"), "--input-type=module", "-e", code];
  for (let change = 1; ; change++) {
    const folder = join(scratch, `${change}`);
    if (before) cpSync(before, folder, { recursive: true });
    const env = { ...process.env, KILL_BEFORE: `${change}` };
    const { signal, status, stderr } = spawnSync(process.execPath, [...flags, folder], { env, encoding: "utf8" });
    if (signal !== "SIGKILL") return expect([status, change > 5], stderr).toEqual([0, true]);
    yield folder;
  }
}

/** All that a folder holds, hidden or not, by its path. */
function contents(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  const textAt = (path) => (statSync(path).isFile() ? readFileSync(path, "utf8") : "a folder");
  return Object.fromEntries(paths.map((path) => [path, textAt(join(folder, path))]));
}

/** Checks that other programs, which pass over hidden files, see no mix of these folders. */
function expectNoMix(folder, wholes) {
  const visible = Object.entries(contents(folder)).filter(([path]) => !path.startsWith("."));
  const isPartOf = (whole) => visible.every(([path, text]) => whole[path] === text);
  expect(wholes.map(contents).some(isPartOf), folder).toBe(true);
}

function saved(save, result) {
  const folder = scratchFolder();
  save(result, folder);
  return folder;
}

function opened(folder) {
  try {
    return contents(saved(saveTrace, readTrace(folder, { study: true })));
  } catch (error) {
    if (error.message.includes("but no pace study")) return contents(saved(saveTrace, readTrace(folder)));
    if (error.message.includes("trace.json: no such file")) return {};
    throw error;
  }
}

const instanceOf = (seed) => lop.generate({ n: 5, seed });
const SMALL = { algorithms: ["smorph-r"], runs: 2, workers: 1 };

test.for(["into a new folder", "over an old study"])("a killed saveTrace %s loses nothing", SLOW, async (place) => {
  const options = { algorithm: "smorph-r", snapshots: 3 };
  const old = place.includes("old") ? saved(saveTrace, await pace(instanceOf(1), options)) : undefined;
  const fresh = saved(saveTrace, await trace(instanceOf(2), options));
  const next = await pace(instanceOf(3), options);
  const program = `import { readTrace, saveTrace } from ${built("formats/stored-trace")};
    saveTrace(readTrace(${JSON.stringify(fresh)}), folder);`;
  const wholes = [old ?? scratchFolder(), fresh];
  const outcomes = [];
  for (const folder of killed(program, old)) {
    const found = JSON.stringify(opened(folder));
    outcomes.push(wholes.findIndex((whole) => JSON.stringify(opened(whole)) === found));
    expectNoMix(folder, wholes);
    saveTrace(next, folder);
    expect(contents(folder)).toEqual(contents(saved(saveTrace, next)));
  }
  expect(outcomes.join("")).toMatch(/^0+1+$/);
});

test("a killed saveIohProfiler leaves no mix of two exports, and can be repeated", SLOW, async () => {
  const results = [scratchFolder(), scratchFolder()];
  const instance = instanceOf(1);
  for (const [at, out] of results.entries()) await experiment([instance], { ...SMALL, runs: 1 + at, out });
  const [old, fresh] = results.map((out) => saved(saveIohProfiler, readExperiment(out)));
  const program = `import { readExperiment, saveIohProfiler } from ${built("index")};
    saveIohProfiler(readExperiment(${JSON.stringify(results[1])}), folder);`;
  for (const folder of killed(program, old)) {
    expectNoMix(folder, [old, fresh]);
    saveIohProfiler(readExperiment(results[1]), folder);
    expect(contents(folder)).toEqual(contents(fresh));
  }
});

test("a killed experiment resumes to the same runs, and leaves no draft", SLOW, async () => {
  const values = async (out) => (await experiment([instanceOf(1)], { ...SMALL, out })).runs.array("value");
  const wanted = await values(scratchFolder());
  const program = `import { experiment, lop } from ${built("index")};
    await experiment([lop.generate({ n: 5, seed: 1 })], { ...${JSON.stringify(SMALL)}, out: folder });`;
  for (const folder of killed(program)) {
    expect(await values(folder)).toEqual(wanted);
    expect(readdirSync(folder).sort()).toEqual(["experiment.json", "journal", "runs.csv"]);
  }
});

test("a killed copy of the example notebooks is finished by the next", SLOW, () => {
  const whole = scratchFolder();
  supplyExamples(whole);
  for (const folder of killed(`import { supplyExamples } from ${built("jupyter/lab")}; supplyExamples(folder);`)) {
    supplyExamples(folder);
    expect(contents(folder)).toEqual(contents(whole));
  }
});

test("a draft is removed once its writer has ended, and no other file is", () => {
  const folder = scratchFolder();
  const own = basename(draftIn(folder));
  const living = own.replace(`-${process.pid}-`, `-${process.ppid}-`);
  const elsewhere = own.replace(/(?<=smorph-)\w+/, "00000000");
  mkdirSync(join(folder, own));
  for (const name of [living, elsewhere, ".mine.tmp"]) writeFileSync(join(folder, name), "");
  writeWhole(join(folder, "a.csv"), "");
  expect(readdirSync(folder).sort()).toEqual([".mine.tmp", elsewhere, living, "a.csv"]);
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
  removeStaleDrafts(folder);
  expect(readdirSync(folder).sort()).toEqual([".mine.tmp", "a.csv"]);
});
