// CPU time for `exact` to prove the two sparse examples, each in a fresh process: node bench/sparse.mjs
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { lop, solve } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";

const LIMIT = 2;
const [name] = process.argv.slice(2);

if (name) {
  const instance = lop.read(packagePath("test", "fixtures", "inputs", "published", name), { onNotice() {} });
  const { value, proven } = await solve(instance, { algorithm: "exact" });
  const { user, system } = process.cpuUsage();
  const arcs = instance.weights.filter(Boolean).length;
  console.log(JSON.stringify({ n: instance.n, arcs, value, proven, seconds: +((user + system) / 1e6).toFixed(2) }));
} else {
  const results = ["sparse-digraph-100.csv", "sparse-digraph-200.csv"].map((each) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), each])),
  );
  console.table(results);
  if (results.some(({ proven, seconds }) => !proven || seconds > LIMIT)) process.exitCode = 1;
}
