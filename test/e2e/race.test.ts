import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lop } from "../../src/index.js";
import { journalLines, tableIn } from "../experiment/support.js";
import { climbPy, examples } from "../manual.js";
import { scratchFolder } from "../support.js";
import { install, pack, usersEnv } from "./installs.js";
import { PATIENT, run } from "./support.js";

/** The manual's example that declares this algorithm, without its types and its last line, the experiment. */
const fromManual = (name) =>
  examples("ts")
    .find(({ code }) => code.includes(`const ${name}: OwnAlgorithm`))
    .code.replace(/^await experiment.*\n|, type OwnAlgorithm|: OwnAlgorithm| as number\[\]|(?<=stdout)!/gm, "")
    .concat(`export { ${name} };\n`);

// With HANG set, the function's ninth run never ends, so that the kill comes at a known point.
const RACE = `
import { writeFileSync } from "node:fs";
import { experiment } from "smorph";
import { climb } from "./climb.mjs";
import { sampling } from "./sampling.mjs";

let calls = 0;
const run = (...given) => {
  if (!process.env.HANG || ++calls < 9) return sampling.run(...given);
  writeFileSync("hanging", "");
  return new Promise(() => {});
};
const algorithms = [{ name: "sampling", run }, climb, "memetic"];
const { failures } = await experiment(["small", "large"], { algorithms, evaluations: "20n^2", runs: 5, workers: 2, out: process.argv[2] });
if (failures.length > 0) throw new Error(failures[0].message);
`;

test("from a tarball, a function and a program race memetic on two families, are killed, resume and report", async () => {
  const cwd = scratchFolder();
  await install(cwd, ["npm", "install", await pack(cwd)]);
  for (const [family, n] of Object.entries({ small: 15, large: 25 })) {
    mkdirSync(join(cwd, family));
    for (const seed of [1, 2]) lop.write(lop.generate({ n, seed }), join(cwd, family, `${family}-${seed}`));
  }
  const files = { "climb.py": climbPy, "climb.mjs": fromManual("climb"), "sampling.mjs": fromManual("sampling") };
  for (const [name, text] of Object.entries({ ...files, "race.mjs": RACE })) writeFileSync(join(cwd, name), text);
  const race = (out) => run("node", ["race.mjs", out], { cwd, env: usersEnv });
  const results = join(cwd, "results");

  const first = spawn("node", ["race.mjs", "results"], { cwd, env: { ...usersEnv, HANG: "1" }, stdio: "inherit" });
  const ended = once(first, "exit");
  onTestFinished(() => first.kill("SIGKILL"));
  await expect.poll(() => existsSync(join(cwd, "hanging")), PATIENT).toBe(true);
  first.kill("SIGKILL");
  await ended;
  const kept = journalLines(results);
  expect(kept.length).toBeGreaterThanOrEqual(8);
  expect(kept.length).toBeLessThan(60);

  expect((await race("results")).stderr).toBe("");
  expect(journalLines(results)).toEqual(expect.arrayContaining(kept));
  expect(journalLines(results)).toHaveLength(60);
  await race("unbroken");
  expect(tableIn(results)).toEqual(tableIn(join(cwd, "unbroken")));
  const budgets = new Set(tableIn(results).map(({ family, budget }) => `${family} ${budget}`));
  expect(budgets).toEqual(new Set(["large 12500", "small 4500"]));

  const { stdout } = await run(join(cwd, "node_modules", ".bin", "smorph"), ["report", "results"], {
    cwd,
    env: usersEnv,
  });
  const report = readFileSync(stdout.trim(), "utf8");
  expect(report).toMatch(/(climb\.py|memetic) ranks first.*Family by family.*<td>large<.*‡.*<td>small<.*multicolumn/s);
  expect(report).not.toContain('class="output stderr"');

  writeFileSync(join(cwd, "climb.py"), climbPy.replace("int(sys.argv[1])", "int(sys.argv[1]) + 1"));
  await expect(race("results")).rejects.toThrow(/holds a different experiment: run 1 of "climb.py"/);
});
