// Barrier trees and paths: node bench/barriers.mjs [LOLIB_FOLDER]. Each case runs in a process of its own.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { barrierTree, landscapeAlong, nk, pathBetween, readInstance, trace } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";

const [folder = "", only] = process.argv.slice(2);
const SETS = { "N-be75eec": "IO", "N-usa79": "IO", "N-p50-07": "RandB" };
const read = (name) => readInstance(name.startsWith("N-") ? join(folder, SETS[name] ?? "xLOLIB", name) : name);
const sizes = folder ? ["N-p50-07", "N-be75eec_150", "N-be75eec_250"] : ["economy-50", "economy-150"];
const { paths } = JSON.parse(readFileSync(packagePath("test", "fixtures", "reference", "barriers.json"), "utf8"));

async function tree(instance) {
  const { peaks, measures } = await barrierTree(instance);
  return `${peaks.length} peaks, drift ${measures.barrierDrift?.value.toFixed(2) ?? "none"}`;
}

async function morph(name) {
  const { moments } = await landscapeAlong(await trace(read(name), { algorithm: "smorph-r" }));
  return `${moments.length} moments`;
}

async function path({ instance, from, to, barrier }) {
  const found = await pathBetween(read(instance), from, to);
  return `barrier ${found.barrier} beside ${barrier}, in ${found.solutions.length - 1} moves`;
}

/** Each with its limit in seconds. */
const CASES = [
  ["exact tree, NK with n = 20", 3, () => tree(nk.generate({ n: 20, k: 4 }))],
  [`sampled tree, ${sizes[1]}`, 10, () => tree(read(sizes[1]))],
  ...sizes.slice(2).map((name) => [`sampled tree, ${name}`, 20, () => tree(read(name))]),
  [`morph, ${sizes[0]}`, 5, () => morph(sizes[0])],
  [`morph, ${sizes[1]}`, 30, () => morph(sizes[1])],
  ...paths
    .filter(({ instance }) => folder || !instance.startsWith("N-"))
    .map((pair) => [`path, ${pair.instance}`, 10, () => path(pair)]),
];
const MOST_MEGABYTES = 600;

if (only === undefined) {
  const rows = CASES.map((_, k) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), folder, String(k)])),
  );
  console.table(rows);
  if (rows.some(({ seconds, limit, megabytes }) => seconds > limit || megabytes > MOST_MEGABYTES)) process.exitCode = 1;
} else {
  const [name, limit, work] = CASES[only];
  const began = performance.now();
  const result = await work();
  const seconds = Math.round((performance.now() - began) / 100) / 10;
  console.log(JSON.stringify({ name, seconds, limit, megabytes: process.resourceUsage().maxRSS >> 10, result }));
}
