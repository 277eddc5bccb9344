// Proofs, proven morphs and the report: node bench/proofs.mjs FOLDER [EVERY], where FOLDER holds IO and xLOLIB.
// Every instance of IO is proven, and the morph of every EVERY-th (default: 5).
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bestKnown, lop, pace, solve } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";

const [folder, every = 5] = process.argv.slice(2);
const instances = readdirSync(join(folder, "IO")).map((name) => lop.read(join(folder, "IO", name)));

function report(name, values, unit, limit) {
  const sorted = values.toSorted((a, b) => a - b);
  const [least, median, most] = [0, sorted.length >> 1, sorted.length - 1].map((at) =>
    Number(sorted[at].toPrecision(3)),
  );
  console.log(`${name}: ${median} ${unit} (median of ${values.length}, ${least} to ${most}; limit ${limit})`);
  if (median > limit) process.exitCode = 1;
}

async function secondsOf(cases, work) {
  const times = [];
  for (const each of cases) {
    const began = performance.now();
    await work(each);
    times.push((performance.now() - began) / 1000);
  }
  return times;
}

const proofs = await secondsOf(instances, async (instance) => {
  const { proven, value } = await solve(instance, { algorithm: "exact" });
  if (!proven || value !== bestKnown(instance.name)) throw new Error(`${instance.name} is not proven`);
});
report("Proof of an IO instance", proofs, "s", 0.5);

const morphs = await secondsOf(
  instances.filter((_, k) => k % every === 0),
  async (instance) => {
    if ((await pace(instance, { algorithm: "smorph-r" })).method !== "prove")
      throw new Error(`${instance.name} was searched`);
  },
);
report("SMorph-R with every step proven", morphs, "s", 5);

/** The resident memory of a process and all below it, from Linux's /proc. */
function megabytesOf(pid) {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((sum, child) => sum + megabytesOf(child), own);
  } catch {
    return 0;
  }
}

const scratch = mkdtempSync(join(tmpdir(), "smorph-bench-"));
const peaks = [];
const reports = await secondsOf([0, 1, 2], async (k) => {
  const flags = ["analyze", join(folder, "xLOLIB", "N-be75eec_150"), "--out", join(scratch, "report.html")];
  const child = spawn(process.execPath, [packagePath("dist", "cli", "main.js"), ...flags], { stdio: "ignore" });
  const watch = setInterval(() => {
    peaks[k] = Math.max(peaks[k] ?? 0, megabytesOf(child.pid));
  }, 50);
  const [status] = await once(child, "exit");
  clearInterval(watch);
  if (status !== 0) throw new Error("analyze failed");
});
rmSync(scratch, { recursive: true });
report("smorph analyze N-be75eec_150", reports, "s", 15);
if (existsSync("/proc/self/status")) report("Its processes together, at their peak", peaks, "MB", 600);
