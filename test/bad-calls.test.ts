import { expect, test } from "vitest";
import * as notebook from "../src/api/notebook.js";
import * as plots from "../src/api/plots.js";
import * as main from "../src/index.js";

// `show` takes anything.
const { SmorphError, show, ...exports } = { ...main, ...plots, ...notebook };
const calls = Object.entries(exports).flatMap(([name, member]) =>
  typeof member === "function"
    ? [[name, member]]
    : Object.entries(member).map(([inner, call]) => [`${name}.${inner}`, call]),
);

test("no export answers a missing or wrong first argument with a raw error", async () => {
  const raw = [];
  for (const [name, call] of calls) {
    for (const argument of [undefined, null, {}, 3]) {
      try {
        await call(argument);
      } catch (error) {
        if (!(error instanceof SmorphError)) raw.push(`${name}(${JSON.stringify(argument)}): ${error}`);
      }
    }
  }
  expect(raw).toEqual([]);
});

test("an effort of 0 is the least, in a pace study as in a barrier tree", { tags: "slow" }, async () => {
  const study = await main.pace(main.lop.generate({ n: 12 }), { effort: 0, snapshots: 3 });
  expect(study.steps.numRows()).toBeGreaterThan(1);
});
