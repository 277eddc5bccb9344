// The time and memory of smorph analyze: node bench/analyze.mjs [FILE] [--against FOLDER]. FILE is an instance of 150
// items. FOLDER is a built copy of another version, which runs in turn with this one, and is compared with it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { lop } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";
import { report } from "./timing.mjs";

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

/** The CPU seconds of all children that have ended, from Linux's /proc. A busy machine changes them less than wall time. */
function childSeconds() {
  const [user, system] = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1).split(" ").slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

const hasProc = existsSync("/proc/self/status");
const scratch = mkdtempSync(join(tmpdir(), "smorph-bench-"));

async function analyze(folder, file) {
  const flags = ["analyze", file, "--out", join(scratch, "report.html")];
  const [began, used] = [performance.now(), hasProc && childSeconds()];
  // A busy Linux shares its cores among detached processes, which would favour a version that detaches a kernel.
  const options = { stdio: "ignore", detached: hasProc };
  const child = spawn(process.execPath, [join(folder, "dist", "cli", "main.js"), ...flags], options);
  let peak = 0;
  const watch = setInterval(() => {
    peak = Math.max(peak, megabytesOf(child.pid));
  }, 100);
  const [status] = await once(child, "exit");
  clearInterval(watch);
  if (status !== 0) throw new Error(`analyze failed in ${folder}`);
  return { seconds: (performance.now() - began) / 1000, cpu: hasProc && childSeconds() - used, peak };
}

const { values, positionals } = parseArgs({ options: { against: { type: "string" } }, allowPositionals: true });
/** Each with the most seconds, and the most time as a multiple of the other version's. */
const CASES = [
  ["economy-8", 15, 0.7],
  ["economy-100", 15, 1],
  [positionals[0] ?? "economy-150", 30, 1.5],
];
if (!values.against) {
  const large = join(scratch, "generated-1000");
  lop.write(lop.generate({ n: 1000, seed: 1 }), large);
  CASES.push([large, 40]);
}

const folders = [packagePath(), ...(values.against ? [values.against] : [])];
// A version's first run fills its cache of compiled code.
for (const folder of folders) await analyze(folder, "economy-8");
for (const [file, mostSeconds, mostRatio] of CASES) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < 3; round++) {
    ours.push(await analyze(folders[0], file));
    if (values.against) theirs.push(await analyze(values.against, file));
  }
  const ratios = (key) => ours.map((run, round) => run[key] / theirs[round][key]);
  const times = ours.map(({ seconds }) => seconds);
  report(`smorph analyze ${basename(file)}`, times, "s", mostSeconds);
  if (hasProc) {
    report(
      "  CPU time",
      ours.map(({ cpu }) => cpu),
      "s",
      mostSeconds,
    );
    console.log(`  its processes peak at ${Math.round(Math.max(...ours.map(({ peak }) => peak)))} MB together`);
  }
  if (values.against) report("  wall time over the other version's", ratios("seconds"), "times", mostRatio);
  if (values.against && hasProc) report("  CPU time over the other version's", ratios("cpu"), "times", mostRatio);
}
rmSync(scratch, { recursive: true });
