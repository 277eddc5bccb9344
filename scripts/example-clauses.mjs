// Writes data/clauses-50.wcnf, the formula of docs/max-sat.md: `node scripts/example-clauses.mjs`, after `npm run build`.
import { writeFileSync } from "node:fs";
import { createRandom } from "../dist/index.js";

const [variables, clauses] = [50, 300];
const random = createRandom(1, "clauses");

function clause() {
  const chosen = new Set();
  while (chosen.size < 3) chosen.add(1 + random.int(variables));
  return [1 + random.int(100), ...[...chosen].map((variable) => (random.int(2) ? variable : -variable)), 0].join(" ");
}

const lines = [
  "c Random weighted MAX-3-SAT",
  `p wcnf ${variables} ${clauses}`,
  ...Array.from({ length: clauses }, clause),
];
writeFileSync(new URL("../data/clauses-50.wcnf", import.meta.url), `${lines.join("\n")}\n`);
