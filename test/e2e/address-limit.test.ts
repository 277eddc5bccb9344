import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lop, solve } from "../../dist/index.js";
import { toolPath } from "../../scripts/tools.mjs";
import { tableIn } from "../experiment/support.js";
import { readersFolder } from "../manual.js";
import { cliPath, scratchFolder } from "../support.js";
import { run, runSmorph } from "./support.js";

/** In gigabytes: the least that has room for the main thread and a worker on each core. */
const ROOMY = 60 * (availableParallelism() + 1);

const under = (gigabytes, ...command) => [
  "sh",
  ["-c", `ulimit -v ${gigabytes * 2 ** 20}; exec "$@"`, "sh", ...command],
];

function script(code) {
  const path = join(readersFolder(), "script.mjs");
  writeFileSync(path, code);
  return path;
}

describe.each([
  ["this Node", process.execPath],
  ["Node 24", toolPath(".bin", "node")],
])("on %s", (_, node) => {
  test("under 8 GB, smorph analyze writes its report", async () => {
    const { stdout } = await run(...under(8, node, cliPath, "analyze", "economy-50"), { cwd: scratchFolder() });
    expect(readFileSync(stdout.trim(), "utf8")).toContain('<figure class="plot"><img');
  });

  test.each([8, 32])("under %d GB, four workers give the results of one with no limit", async (gigabytes) => {
    const cwd = scratchFolder();
    const plan = ["experiment", "economy-50", "--algorithms=smorph-h,long-ils-h", "--runs=4"];
    await runSmorph([...plan, "--out=free", "--workers=1"], { cwd });
    await run(...under(gigabytes, node, cliPath, ...plan, "--out=limited", "--workers=4"), { cwd });
    expect(tableIn(join(cwd, "limited"))).toHaveLength(8);
    expect(tableIn(join(cwd, "limited"))).toEqual(tableIn(join(cwd, "free")));
  });

  test("under 16 GB, a script runs once, may hold memories of its own, and keeps its arguments and status", async () => {
    const path = script(`import { lop, solve } from "smorph";
      const others = [1, 2, 3].map(() => new WebAssembly.Memory({ initial: 1 }));
      console.log(process.argv[2], others.length, (await solve(lop.generate({ n: 20 }))).value);
      process.exitCode = 7;`);
    const { code, stdout } = await run(...under(16, node, path, "a b")).catch((error) => error);
    expect([code, stdout]).toEqual([7, `a b 3 ${(await solve(lop.generate({ n: 20 }))).value}\n`]);
  });

  test("a script that has been started again still gets its signals", async () => {
    const path = script(`import "smorph";
      process.on("SIGTERM", () => process.exit(5));
      setTimeout(() => {}, 100_000);
      console.log("ready");`);
    const child = spawn(...under(16, node, path));
    await once(child.stdout, "data");
    child.kill();
    expect(await once(child, "exit")).toEqual([5, null]);
  });

  /** Imports a module of the user's first, which notes its start, its timer and its end. */
  function afterEarlierModule(entry) {
    const path = script(`import "./earlier.mjs";
      import { lop, solve } from "${entry}";
      await new Promise((resolve) => setTimeout(resolve, 300));
      console.log("solved", (await solve(lop.generate({ n: 20 }))).n);`);
    const earlier = `console.log("loaded");
      Promise.resolve().then(() => console.log("promise"));
      setTimeout(() => console.log("timer"), 100);
      process.on("exit", () => console.log("exit"));`;
    writeFileSync(join(path, "..", "earlier.mjs"), earlier);
    return path;
  }
  const ONCE = "loaded\npromise\ntimer\nsolved 20\nexit\n";

  test("an earlier module's callbacks run in one process only", async () => {
    expect((await run(...under(16, node, afterEarlierModule("smorph")))).stdout).toBe(`loaded\n${ONCE}`);
  });

  test("nothing starts again under a roomy limit, nor ever for the core", async () => {
    expect((await run(...under(ROOMY, node, afterEarlierModule("smorph")))).stdout).toBe(ONCE);
    expect((await run(...under(64, node, afterEarlierModule("smorph/core")))).stdout).toBe(ONCE);
  });

  test("under a roomy limit, many short runs on many workers all find room", async () => {
    const path = script(`import { experiment, lop, solve } from "smorph";
      const instance = lop.generate({ n: 12 });
      for (let seed = 0; seed < 200; seed++) await solve(instance, { seed });
      const { runs, failures } = await experiment([instance], { algorithms: ["smorph-h"], runs: 300, workers: 12 });
      console.log(runs.numRows(), failures.length, process.env.NODE_OPTIONS ?? "");`);
    expect((await run(...under(ROOMY, node, path), { env: {} })).stdout).toBe("300 0 \n");
  });

  test("a script that has begun is not started again, and is told what to do", async () => {
    const path = script(`console.log("begun");
      const { lop, solve } = await import("smorph");
      const held = [];
      try {
        while (held.length < 4) held.push(new WebAssembly.Memory({ initial: 1 }));
      } catch {}
      await solve(lop.generate({ n: 20 })).catch((error) => console.log(error.message));`);
    expect((await run(...under(32, node, path))).stdout).toMatch(/^begun\n.*ulimit -v.*--disable-wasm-trap-handler\n$/);
  });
});
