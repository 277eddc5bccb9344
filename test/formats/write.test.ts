import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lop } from "../../src/index.js";
import { scratchFolder } from "../support.js";

test("names survive writing and reading, and no cell of the file is a formula", () => {
  const path = join(scratchFolder(), "names.csv");
  const name = fc
    .tuple(
      fc.constantFrom("", "'", "''"),
      fc.constantFrom("", "=", "+", "-", "@", "\t"),
      fc.constantFrom("ann", "1", "MAX(A1,B1)", "t Hooft", 'a"b'),
    )
    .map((parts) => parts.join(""));
  const property = fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 6 }), (labels) => {
    const instance = { ...lop.generate({ n: labels.length }), labels };
    lop.write(instance, path);
    expect(
      parse(readFileSync(path))
        .flat()
        .filter((cell) => /^[=+\-@\t]/.test(cell)),
    ).toEqual([]);
    expect(lop.read(path, { onNotice() {} })).toMatchObject({ labels, weights: instance.weights });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("an apostrophe in another program's matrix is part of the name", () => {
  const path = join(scratchFolder(), "theirs.csv");
  writeFileSync(path, "user,'@ann,bob\n'@ann,0,1\nbob,2,0\n");
  expect(lop.read(path).labels).toEqual(["'@ann", "bob"]);
});
