import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lop, maxcut, maxTsp, nk, qap, qubo, SmorphError, trace, tsp } from "../../src/index.js";
import { scratchFolder } from "../support.js";

const PROBLEMS = { lop, tsp, maxTsp, qubo, maxcut, qap, nk };
const instanceOf = (name) => PROBLEMS[name].generate(name === "nk" ? { n: 6, k: 1 } : { n: 6 });
const halfway = async (name) => (await trace(instanceOf(name), { start: "random", snapshots: 3 })).snapshots.at(-2);
const NO_INSTANCES = [undefined, null, 5, "file.csv", [[0, 1]], {}, { instance: "name" }, Promise.resolve()];

test.each(Object.keys(PROBLEMS))("%s.value takes a snapshot, and refuses what is not of its problem", async (name) => {
  const { value } = PROBLEMS[name];
  const snapshot = await halfway(name);
  expect(value(snapshot, snapshot.solution)).toBeCloseTo(snapshot.value, 10);
  for (const other of Object.keys(PROBLEMS)) {
    const call = () => value(instanceOf(other), snapshot.solution);
    if (other === name || [name, other].every((each) => /tsp/i.test(each))) expect(call()).toBeTypeOf("number");
    else expect(call).toThrow(/expected an instance of .*, not of /);
  }
  for (const wrong of NO_INSTANCES) expect(() => value(wrong, snapshot.solution)).toThrow(SmorphError);
  expect(() => value(snapshot)).toThrow("a solution must be a list of numbers, not undefined");
});

const order = [5, 4, 3, 2, 1, 0];

test.each(
  Object.entries({
    normalize: lop.normalize,
    construct: lop.construct,
    firmness: (subject) => lop.firmness(subject, order),
    cycles: (subject) => lop.cycles(subject, order),
    write(subject) {
      const path = join(scratchFolder(), "matrix.csv");
      lop.write(subject, path);
      return readFileSync(path, "utf8");
    },
  }),
)("lop.%s takes a snapshot, and refuses what is no LOP", async (_, call) => {
  const snapshot = await halfway("lop");
  expect(await call(snapshot)).toEqual(await call(snapshot.instance));
  for (const wrong of [...NO_INSTANCES, instanceOf("tsp"), await halfway("qap")]) {
    await expect(async () => call(wrong)).rejects.toThrow(SmorphError);
  }
});

test("a user's variant of a problem may use that problem's functions", () => {
  const renamed = (instance) => ({ ...instance, problem: { ...instance.problem, name: "mine" } });
  expect(tsp.value(renamed(instanceOf("tsp")), order)).toBe(tsp.value(instanceOf("tsp"), order));
  expect(lop.normalize(renamed(instanceOf("lop"))).weights).toEqual(lop.normalize(instanceOf("lop")).weights);
});
