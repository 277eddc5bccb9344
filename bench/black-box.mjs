// The default measures of docs/max-sat.md's formula: `node bench/black-box.mjs [stage [measure…]]`, after `npm run build`.
// The stage is "function", "gain" or "climber". Each measure of the bare function must end within 20 s.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "rolldown/utils";
import * as library from "../dist/index.js";

const smorph = { ...library };
const LIMIT = 20;
const MEASURES = `valueDistribution autocorrelation informationContent neutrality evolvability dispersion spectrum
  localOptima fitnessDistance optimaNetwork measureLandscape barrierTree`.split(/\s+/);
const here = (path) => new URL(path, import.meta.url);

/** The page's own code, but for its last block, which needs a notebook. */
function example() {
  const blocks = [...readFileSync(here("../docs/max-sat.md"), "utf8").matchAll(/^```ts.*?\n(.*?)^```/gms)];
  const code = blocks
    .slice(0, -1)
    .map(([, block]) => block.replace(/^console\.log.*/m, ""))
    .join("\n")
    .replaceAll('"smorph"', JSON.stringify(here("../dist/index.js")))
    .replace(/"node_modules\/smorph\/(.*?)"/, (_, path) => JSON.stringify(fileURLToPath(here(`../${path}`))));
  return import(`data:text/javascript,${encodeURIComponent(transformSync("max-sat.ts", code).code)}`);
}

const cpuSeconds = () => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part / 1e6, 0);
const { bare, withGain, formula } = await example();
const stages = { function: bare, gain: withGain(formula.weights), climber: formula };
const [only, ...names] = process.argv.slice(2);

for (const stage of only ? [only] : Object.keys(stages)) {
  for (const name of names.length > 0 ? names : MEASURES) {
    const began = cpuSeconds();
    const totals = [];
    // What a progress bar would give as the whole time, from the first second on.
    const onProgress = ({ share }) =>
      cpuSeconds() - began > 1 && share > 0 && totals.push((cpuSeconds() - began) / share);
    await smorph[name](stages[stage], { onProgress, onNotice() {} });
    const seconds = cpuSeconds() - began;
    const range =
      totals.length > 1
        ? `, estimated as ${Math.min(...totals).toFixed(1)} to ${Math.max(...totals).toFixed(1)} s`
        : "";
    const isOver = stage === "function" && seconds > LIMIT;
    console.log(
      `${stage.padEnd(10)}${name.padEnd(20)}${seconds.toFixed(2)} s of CPU${range}${isOver ? "  OVER THE LIMIT" : ""}`,
    );
    if (isOver) process.exitCode = 1;
  }
}
