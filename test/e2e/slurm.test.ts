import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lop } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { journalFiles, journalLines, tableIn } from "../experiment/support.js";
import { scratchFolder, smorph } from "../support.js";

test("a job array on a real Slurm gives the results of one unbroken process", { timeout: 300_000 }, () => {
  const cwd = scratchFolder();
  const folder = "tables of '50%' $HOME";
  for (const n of [20, 25, 30]) lop.write(lop.generate({ n, seed: n }), join(cwd, folder, `table-${n}`));
  const plan = [
    "experiment",
    folder,
    "--runs=3",
    "--algorithms=smorph-h,long-ils-h,ms-ils-r",
    "--variant=heavy=smorph-h --choice heaviest",
  ];
  expect(smorph([...plan, "--out=alone", "--workers=1"], { cwd }).status).toBe(0);

  const script = join(cwd, smorph([...plan, "--out=array", "--sbatch=4"], { cwd }).stdout.trim());
  const asRoot = process.getuid() === 0 ? [] : ["--map-root-user"];
  const job = ["sh", packagePath("test", "e2e", "slurm-job.sh"), scratchFolder(), script];
  const slurm = spawnSync("unshare", ["--net", ...asRoot, ...job], { encoding: "utf8" });
  expect(slurm.status, slurm.stderr).toBe(0);
  expect(slurm.stdout.match(/ArrayTaskId=\d .*JobState=COMPLETED/g)).toHaveLength(4);

  const [alone, array] = [join(cwd, "alone"), join(cwd, "array")];
  expect(tableIn(alone)).toHaveLength(3 * 4 * 3);
  expect(tableIn(array)).toEqual(tableIn(alone));
  expect(journalFiles(array)).toHaveLength(4);
  expect(journalLines(array)).toHaveLength(journalLines(alone).length);
});
