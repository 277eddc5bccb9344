// @module-tag slow
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { kernelForTests } from "./support.js";

const { folder, run, interrupt, show } = kernelForTests();

function write(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

test.each([
  ["a.mts", "./a.mts"],
  ["b.mts", "./b.mjs"],
  ["c.ts", "./c.ts"],
  ["d.ts", "./d.js"],
  ["e.ts", "./e"],
  ["f.mjs", "./f.mjs"],
  ["g.js", "./g.js"],
  ["h/index.ts", "./h"],
])("%s is imported as %s, and an edit reaches the next cell", async (file, specifier) => {
  write(file, "export const answer = () => 1;");
  expect(await show(`import { answer } from "${specifier}"; const ask = () => answer(); ask()`)).toBe("1");
  write(file, "export const answer = () => 2;");
  expect(await show("ask()")).toBe("2");
  write(file, "export const answer = () => 3; export const added = 'new';");
  expect(await show(`import { added } from "${specifier}"; added.toUpperCase() + ask()`)).toBe("NEW3");
});

test("a helper imports smorph, data and other helpers, awaits, and knows its own place", async () => {
  write("up.ts", "export const size: number = 4;");
  write("deep/data.json", '{ "seed": 7 }');
  write("deep/old.cjs", "module.exports = { twice: (x) => 2 * x };");
  write(
    "deep/study.mts",
    `import { lop, solve } from "smorph"; import { size } from "../up.js"; import old from "./old.cjs";
    import { readFileSync } from "node:fs";
    export const { seed } = JSON.parse(readFileSync(new URL("data.json", import.meta.url), "utf8"));
    export const { solution } = await solve(lop.generate({ n: old.twice(size) }));`,
  );
  expect(await show('import { seed, solution } from "./deep/study.mjs"; [seed, solution.length]')).toBe("[ 7, 8 ]");
  write("up.ts", "export const size: number = 3;");
  expect(await show("solution.length")).toBe("6");
});

test("a helper runs once until it is edited, and its variables are live", async () => {
  write("count.ts", 'console.log("loaded"); export let count = 0; export const next = () => ++count;');
  expect(await show('import { count, next } from "./count.js"; next(); count')).toBe("loaded\n1");
  expect(await show('const { next } = await import("./count.js"); next(); count')).toBe("2");
});

test("an edit that does not load is reported once, and cells keep the last version", async () => {
  write("fragile.ts", "export const version = 1;");
  await run('import { version } from "./fragile.ts";');
  write("fragile.ts", 'export const version = 2; throw new Error("half done");');
  expect(await show("version")).toMatch(/fragile.ts has changed but does not load.*half done.*line 1.*\n1$/s);
  expect(await show("version")).toBe("1");
  write("fragile.ts", "export const version = 3;");
  expect(await show("version")).toBe("3");
});

test("a type error in a helper names its file and line, and a helper written later is found", async () => {
  expect(await show('import { late } from "./late.ts";')).toMatch("Cannot find module './late.ts'");
  write("late.ts", '\nexport const late: number = "one";');
  expect(await show('import { late } from "./late.ts";')).toMatch(/not assignable.*\n {2}late.ts, line 2/);
  write("late.ts", "export const late: number = 1;");
  expect(await show('import { late } from "./late.ts"; late')).toBe("1");
});

test("an interrupt stops a helper's loop too", async () => {
  write(
    "ticker.ts",
    `export let ticks = 0;
    export async function tick() {
      for (;;) { await new Promise((done) => setTimeout(done, 5)); if (++ticks === 3) console.log("now"); }
    }`,
  );
  await interrupt('import { tick, ticks } from "./ticker.ts"; await tick();');
  expect(await show("const seen = ticks; await new Promise((done) => setTimeout(done, 100)); ticks - seen")).toBe("0");
});

test("a cell with tslab's @module tag is a helper", async () => {
  await run("/** @module inline */\nexport const inline = 5;");
  expect(await show('import { inline } from "./inline"; inline')).toBe("5");
});
