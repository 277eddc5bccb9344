// The time and memory of smorph analyze: node bench/analyze.mjs [FILE], where FILE is an instance of 150 items.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { lop } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";
import { report, secondsOf } from "./timing.mjs";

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
const large = join(scratch, "generated-1000");
lop.write(lop.generate({ n: 1000, seed: 1 }), large);
const LIMITS = [
  ["economy-8", 15],
  ["economy-100", 15],
  [process.argv[2] ?? "economy-150", 30],
  [large, 40],
];

for (const [file, limit] of LIMITS) {
  let peak = 0;
  const times = await secondsOf([1, 2, 3], async () => {
    const flags = ["analyze", file, "--out", join(scratch, "report.html")];
    const child = spawn(process.execPath, [packagePath("dist", "cli", "main.js"), ...flags], { stdio: "ignore" });
    const watch = setInterval(() => {
      peak = Math.max(peak, megabytesOf(child.pid));
    }, 100);
    const [status] = await once(child, "exit");
    clearInterval(watch);
    if (status !== 0) throw new Error("analyze failed");
  });
  report(`smorph analyze ${basename(file)}`, times, "s", limit);
  if (existsSync("/proc/self/status")) console.log(`  its processes peak at ${Math.round(peak)} MB together`);
}
rmSync(scratch, { recursive: true });
