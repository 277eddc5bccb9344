import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readNotebook } from "../../src/display/nbformat.js";
import { kernelForTests } from "../jupyter/support.js";
import { smorph } from "../support.js";

const { folder, run, show } = kernelForTests();
const dataIn = (html) => JSON.parse(gunzipSync(Buffer.from(/"packed":"([^"]+)"/.exec(html)[1], "base64")));

async function sentBy(code) {
  const { messages } = await run(code);
  const html = messages.map(({ content }) => content.data?.["text/html"] ?? "").join("");
  const pictures = messages.filter(({ content }) => content.data?.["image/svg+xml"]).length;
  return { ...dataIn(html), pictures };
}

test("a report's copied code runs in the report's own notebook", { tags: "slow" }, async () => {
  expect(smorph(["analyze", "economy-8", "--out", "own.html"], { cwd: folder }).status).toBe(0);
  const { snapshotAt, variable, values } = dataIn(readFileSync(join(folder, "own.html"), "utf8"));
  const { source } = readNotebook(join(folder, "own.ipynb")).cells.find(({ cell_type }) => cell_type === "code");
  await run([source].flat().join(""));
  expect(await show(`console.log(${snapshotAt}(${variable}, 2).value)`)).toBe(`${values[2]}\n`);
});

test("copied code names the run as the notebook does, and runs without an import", { tags: "slow" }, async () => {
  await run(`import { lop, pace, trace } from "smorph";
    import { explore } from "smorph/notebook";
    const table = lop.generate({ n: 6 });
    const mine = await trace(table);
    const studies = [await pace(table)];`);
  for (const [subject, variable] of [
    ["mine", "mine"],
    ["studies[0]", "studies[0]"],
    ["table, { seed: 3 }", "await trace(table, { seed: 3 })"],
  ]) {
    const data = await sentBy(`await explore(${subject});`);
    expect(data.variable).toBe(variable);
    const copied = `${data.snapshotAt}(${data.variable}, 2)`;
    expect(await show(`console.log(${copied}.value)`)).toBe(`${data.values[2]}\n`);
  }
  const data = await sentBy('import { snapshotAt as at } from "smorph"; await explore(mine, { name: "other" });');
  expect([data.snapshotAt, data.variable]).toEqual(["at", "other"]);
});

test("a rough picture comes first, and a page that cannot search then gets the whole", { tags: "slow" }, async () => {
  await run('import * as smorph from "smorph"; import { explore } from "smorph/notebook";');
  await run("const larger = await smorph.trace(smorph.lop.generate({ n: 12, density: 1 }));");
  const sent = [];
  for (const options of ["", "effort: 0.1", "weights: false"])
    sent.push(await sentBy(`await explore(larger, { ${options} });`));
  expect(sent.map(({ pictures, moments }) => [pictures, moments.length, "ways" in moments[1]])).toEqual([
    [1, 4, true],
    [1, 11, true],
    [2, 11, false],
  ]);
});
