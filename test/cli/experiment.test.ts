// @module-tag slow
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { experiment, lop, readExperiment } from "../../src/index.js";
import { instances, journalLines, local, tableIn, untimed } from "../experiment/support.js";
import { cliPath, scratchFolder, smorph } from "../support.js";

const algorithms = ["smorph-r", "long-ils-r"];
const rowsIn = (out) => untimed(readExperiment(out).runs.objects());

/** A command, and the rows that an unbroken experiment gives for it. */
async function setUp(runs) {
  const [folder, out] = [scratchFolder(), join(scratchFolder(), "out")];
  for (const instance of instances) lop.write(instance, join(folder, instance.name));
  const args = ["experiment", folder, `--algorithms=${algorithms}`, `--runs=${runs}`, "--workers=1", "--out", out];
  const whole = await experiment(
    instances.map((instance) => local(instance)),
    { algorithms, runs },
  );
  return { out, args, unbroken: untimed(whole.runs.objects()), total: 2 * 2 * runs };
}

function start(args) {
  const child = spawn(process.execPath, [cliPath, ...args], { stdio: "ignore" });
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, exit: once(child, "exit") };
}

test("after kill -9 and then Ctrl-C, the same command gives the results of an unbroken experiment", async () => {
  const { out, args, unbroken, total } = await setUp(50);
  const stored = () => (existsSync(join(out, "journal")) ? journalLines(out).length : 0);
  for (const [signal, status] of [
    ["SIGKILL", null],
    ["SIGINT", 130],
  ]) {
    const before = stored();
    const { child, exit } = start(args);
    await vi.waitUntil(() => stored() > before + 2, { interval: 1, timeout: 100_000 });
    child.kill(signal);
    expect((await exit)[0]).toBe(status);
    expect(stored()).toBeLessThan(total);
  }
  expect(smorph(args).stdout).toContain(`${total} runs in ${join(out, "runs.csv")}\n`);
  expect(rowsIn(out)).toEqual(unbroken);
  expect([stored(), tableIn(out).length]).toEqual([total, total]);
});

test("a write that the disk cuts short stops the experiment with one message, and it resumes", async () => {
  const { out, args, unbroken, total } = await setUp(10);
  const limited = spawnSync("sh", ["-c", 'ulimit -f 8 && exec "$@"', "sh", process.execPath, cliPath, ...args], {
    encoding: "utf8",
  });
  expect(limited.status).toBe(2);
  expect(limited.stderr).toMatch(/^smorph: cannot write .*the same command resumes\n$/m);
  expect(journalLines(out).length).toBeGreaterThan(0);
  expect(smorph(args).status).toBe(0);
  expect(rowsIn(out)).toEqual(unbroken);
  expect(journalLines(out)).toHaveLength(total);
  expect(readdirSync(out)).toEqual(["experiment.json", "journal", "runs.csv"]);
});

test("two processes that begin the same folder at once leave each run in it once", async () => {
  const { out, args, unbroken, total } = await setUp(10);
  const exits = await Promise.all([start(args).exit, start(args).exit]);
  expect(exits.map(([status]) => status)).toEqual([0, 0]);
  expect(rowsIn(out)).toEqual(unbroken);
  expect(tableIn(out)).toHaveLength(total);
});

test("the sbatch script passes hostile names on as text, and variants with them", () => {
  const hostile = "-a'b\"$(touch x)`touch x` %j\n#SBATCH --x";
  const cwd = join(scratchFolder(), hostile);
  mkdirSync(cwd);
  lop.write(instances[0], join(cwd, hostile));
  const variant = `${hostile}=smorph-h --choice heaviest --match smorph-r`;
  const out = `${hostile}.out`;
  const made = smorph(["experiment", `--variant=${variant}`, "--runs=1", `--out=${out}`, "--sbatch=3", "--", hostile], {
    cwd,
  });
  expect(made.stderr).toContain("so the array has 1");
  const script = join(cwd, out, "experiment.sbatch");
  // Slurm reads directives up to the first command.
  expect(readFileSync(script, "utf8").split("\ncd ")[0]).not.toContain("touch");
  expect(spawnSync("sh", [script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: "1" } }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual([hostile, out]);
  const merged = JSON.parse(smorph(["experiment", "--merge", `--out=${out}`, "--json"], { cwd }).stdout);
  expect(merged).toMatchObject({ runs: 1, missing: 0, algorithms: [{ algorithm: hostile, rpd: 0, gap: null }] });
  const manifest = JSON.parse(readFileSync(join(cwd, out, "experiment.json"), "utf8"));
  expect(manifest.plan.algorithms[0]).toMatchObject({ options: { choice: "heaviest" }, match: "smorph-r" });
});

test("a bad variant gets one message and exit status 2", () => {
  const { status, stderr } = smorph([
    "experiment",
    "economy-8",
    "--out",
    scratchFolder(),
    "--variant",
    "v=smorph-h --colour red",
  ]);
  expect([status, stderr]).toEqual([2, `smorph: variant "v": unknown option '--colour'\n`]);
});
