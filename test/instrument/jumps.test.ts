import { expect, test } from "vitest";
import { crossingsFigure } from "../../src/api/plots.js";
import { finish } from "../../src/core/task.js";
import { lop, pace } from "../../src/index.js";
import { largestJumps, withConfirmedJumps } from "../../src/instrument/pace/jumps.js";
import { gapOrigin } from "../../src/instrument/pace/measures.js";

test("a jump is confirmed only if both searches end near the best solution on both of its sides", () => {
  const snapshot = { instance: lop.generate({ n: 5, density: 1 }) };
  const [before, after, nearAfter] = [
    [0, 1, 2, 3, 4],
    [4, 3, 2, 1, 0],
    [3, 4, 2, 1, 0],
  ];
  const rows = [{ moved: null }, { moved: 10 }];
  const confirmed = (repeated) =>
    finish(withConfirmedJumps({ rows, optima: [before, after] }, [snapshot, snapshot], repeated))[1].confirmed;
  expect(
    confirmed([
      [before, before],
      [after, nearAfter],
    ]),
  ).toBe(true);
  expect(
    confirmed([
      [before, before],
      [after, before],
    ]),
  ).toBe(false);
  expect(
    confirmed([
      [before, after],
      [after, after],
    ]),
  ).toBe(false);
});

test("only certain jumps are marked, also in a study that was stored without that column", async () => {
  const study = await pace(lop.generate({ n: 12, seed: 5, density: 1 }), { algorithm: "smorph-r" });
  const rows = study.steps.objects();
  const [largest] = largestJumps(rows, 1);
  expect(largest.moved).toBe(Math.max(...rows.map(({ moved }) => moved)));
  const older = rows.map(({ confirmed, ...row }) => row);
  expect(largestJumps(older, 1)[0].iteration).toBe(largest.iteration);
  expect(
    largestJumps(
      older.map((row) => ({ ...row, proven: false })),
      1,
    ),
  ).toEqual([]);
  const doubted = { ...study, method: "search", steps: study.steps.derive({ confirmed: () => false }) };
  expect(JSON.stringify(crossingsFigure(study).layout)).toContain("A: the weight");
  expect(JSON.stringify(crossingsFigure(doubted).layout)).toMatch(/^(?!.*A: the weight).*No jump is marked/);
});

test.each([
  [[0, 1, 1, 2, 6, 10], 4],
  [[0, 9, 4, 5, 20, 10], 3],
  [[7, 10], 0],
  [[0, 5, 0], undefined],
])("with the gaps %j, half of the last arises for good in row %s", (gaps, row) => {
  expect(gapOrigin(gaps.map((gap, k) => ({ gap, k })))?.k).toBe(row);
});
