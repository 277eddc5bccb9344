import { readdirSync } from "node:fs";
import { join } from "node:path";
import { bestKnown, lop, pace, solve } from "../dist/index.js";
import { report, secondsOf } from "./timing.mjs";

const [folder, every = 5] = process.argv.slice(2);
const instances = readdirSync(join(folder, "IO")).map((name) => lop.read(join(folder, "IO", name)));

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
