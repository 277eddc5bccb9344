import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { descendingOrder } from "../../src/core/order.js";
import { PreciseSum } from "../../src/core/sum.js";
import { describeProgress } from "../../src/display/durations.js";
import { writeWhole } from "../../src/platform/files.js";
import { scratchFolder } from "../support.js";

test("descendingOrder is a stable sort from the greatest key down", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(-1, -0, 0, 0.5, 2, Number.POSITIVE_INFINITY)), (keys) => {
      const expected = [...keys.keys()].sort((a, b) => Number(keys[b] > keys[a]) - Number(keys[b] < keys[a]));
      expect([...descendingOrder(Float64Array.from(keys))]).toEqual(expected);
    }),
    { seed: 1 },
  );
});

test("products far past 2⁵³ leave no trace in a precise sum once they are taken away", () => {
  const sum = new PreciseSum();
  sum.addProduct(3, 7);
  sum.addProduct(1e12 + 1, 1e12 - 1);
  sum.addProduct(-1e12, 1e12);
  expect(sum.value).toBe(20);
});

test("writeWhole makes folders, writes through a link, and leaves no draft", () => {
  const folder = scratchFolder();
  writeWhole(join(folder, "a", "file"), "old");
  symlinkSync(join(folder, "a", "file"), join(folder, "link"));
  writeWhole(join(folder, "link"), "new");
  expect(readFileSync(join(folder, "a", "file"), "utf8")).toBe("new");
  expect(readdirSync(join(folder, "a"))).toEqual(["file"]);
});

test("writeWhole names the path and the cause when it fails", () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  expect(() => writeWhole(join(file, "x"), "")).toThrow(
    `cannot write ${join(file, "x")}: part of the path is not a folder`,
  );
});

test("progress tells the time left", () => {
  expect(describeProgress({ label: "run", share: 0.25, seconds: 30 })).toBe("run: 25%, 1 min 30 s left");
});
