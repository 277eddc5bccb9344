import { copyFileSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { crossingsFigure, landscapeFigure } from "../src/api/plots.js";
import { lop, readTrace, snapshotAt } from "../src/index.js";
import { packagePath } from "../src/platform/files.js";
import { compile, node, readersFolder } from "./manual.js";
import { smorph } from "./support.js";

const RELEASES = ["release-0.1", "release-0.2", "release-0.3"];
const released = (release, name) => packagePath("test", "fixtures", release, name);
const recorded = (release, name) => JSON.parse(readFileSync(released(release, name), "utf8"));

describe.each(RELEASES)("%s", (release) => {
  test("a program written against it compiles strictly, and prints what it printed there", { tags: "slow" }, () => {
    const folder = readersFolder();
    symlinkSync(packagePath("node_modules", "arquero"), join(folder, "node_modules", "arquero"));
    copyFileSync(released(release, "program.mts"), join(folder, "program.mts"));
    expect(compile(folder, ["program.mts"])).toMatchObject({ stdout: "", status: 0 });
    const { stdout, stderr, status } = node(folder, "program.mjs");
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    const { names, ...results } = JSON.parse(stdout);
    const { names: promised, ...expected } = recorded(release, "expected.json");
    expect(results).toEqual(expected);
    for (const kind in promised) expect(names[kind]).toEqual(expect.arrayContaining(promised[kind]));
  });
});

test("the package has a version that no release had", () => {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  expect(version.localeCompare(`${RELEASES.at(-1).replace("release-", "")}.99`, "en", { numeric: true })).toBe(1);
});

test("a pace study that the third release stored opens whole, with its history and its landscape", () => {
  const folder = packagePath("test", "fixtures", "pace-format-1");
  const study = readTrace(folder, { study: true });
  const { run, steps, ...members } = study;
  const stored = JSON.parse(readFileSync(join(folder, "pace.json"), "utf8"));
  expect(members).toMatchObject(stored);
  expect(steps.numRows()).toBe(3);
  const values = Array.from({ length: run.iterations + 1 }, (_, step) => snapshotAt(run, step));
  expect(values.map(({ instance, solution }) => lop.value(instance, solution))).toEqual([...run.steps.array("value")]);
  for (const figure of [crossingsFigure(study), landscapeFigure(study.landscape)]) expect(figure.data).not.toEqual([]);
});

const flags = RELEASES.map((release) => recorded(release, "flags.json"));

test.each([...new Set(flags.flatMap(Object.keys))])(
  "smorph %s keeps its released flags",
  { tags: "slow" },
  (command) => {
    const offered = smorph([command, "--help"]).stdout.match(/(?<=^ {2})--[a-z-]+( <)?/gm);
    expect(offered).toEqual(expect.arrayContaining(flags.flatMap((release) => release[command] ?? [])));
  },
);
