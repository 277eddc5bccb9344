import { expect, test } from "vitest";
import { lop, trace } from "../../src/index.js";

const traced = (mine) =>
  trace(lop.generate({ n: 5 }), { snapshots: 2, probes: [{ name: "own", measure: () => ({ mine }) }] });

test.each([
  [{ value: "abc" }, 'the value of the measure "mine" must be a number or null, not "abc"'],
  [{ value: undefined }, "the value of"],
  [{ value: 1, low: "0" }, "the low of"],
  [{ value: 1, high: [2] }, "the high of"],
  [{ value: 1, low: 2, high: 0 }, "at most its high of 0, not 2"],
  [{ value: 1, method: "guess" }, 'must be "exact" or "sampled", not "guess"'],
  [{ value: 1, note: {} }, "the note of"],
])("a probe's measure %j is refused", async (mine, message) => {
  await expect(traced(mine)).rejects.toThrow(message);
});

test.each([
  [{ value: 1 }, { value: 1, low: null, high: null, method: "exact" }],
  [{ value: 1, low: 0, high: 2 }, { method: "sampled" }],
  [
    { value: null, low: null, high: null, method: "sampled", reason: "flat" },
    { value: null, note: "flat" },
  ],
])("a probe's measure %j fills its row", async (mine, row) => {
  expect((await traced(mine)).measures.object(0)).toMatchObject(row);
});
