// The weight of smorph/core: the time to import it, beside "smorph", and the size of its browser bundle.
// node bench/core.mjs [FOLDER], where FOLDER holds a built copy of another commit, whose "smorph" is the yardstick.
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { rolldown } from "rolldown";
import { packagePath } from "../dist/platform/files.js";
import { quantile } from "../dist/stats/quantile.js";

const LIMITS = { ratio: 1 / 3, kilobytes: 100 };
const yardstick = process.argv[2] ?? packagePath();
const median = (numbers) =>
  quantile(
    numbers.toSorted((a, b) => a - b),
    0.5,
  );

function importMs(entry, cwd) {
  const script = `const t = performance.now(); await import("${entry}"); console.log(performance.now() - t)`;
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd }));
}

const pairs = Array.from({ length: 21 }, () => [importMs("smorph/core", packagePath()), importMs("smorph", yardstick)]);
const [core, whole] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
const ratio = median(pairs.map(([ours, theirs]) => ours / theirs));
console.log(`import: ${core.toFixed(0)} ms beside ${whole.toFixed(0)} ms, ratio ${ratio.toFixed(2)} (medians of 21)`);

async function gzippedKilobytes(external) {
  const resolve = { conditionNames: ["import", "module", "browser", "default"] };
  const bundle = await rolldown({
    input: packagePath("dist", "api", "core.js"),
    platform: "browser",
    external,
    resolve,
  });
  return gzipSync((await bundle.generate({ minify: true, codeSplitting: false })).output[0].code).length / 1000;
}

const [alone, withArquero] = [await gzippedKilobytes(["arquero"]), await gzippedKilobytes([])];
console.log(`bundle: ${alone.toFixed(0)} kB gzipped, and ${withArquero.toFixed(0)} kB with Arquero`);
if (ratio > LIMITS.ratio || alone > LIMITS.kilobytes) process.exitCode = 1;
