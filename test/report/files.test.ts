import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { codeCell, readNotebook, writeNotebook } from "../../src/display/nbformat.js";
import { supplyExamples } from "../../src/jupyter/lab.js";
import { freeNotebookPath, generatedNotebook } from "../../src/report/generated.js";
import { saveNotebook } from "../jupyter/support.js";
import { scratchFolder, smorph } from "../support.js";

test("a generated notebook is replaced only until the user edits it", () => {
  const stem = join(scratchFolder(), "report");
  writeNotebook(`${stem}.ipynb`, generatedNotebook([codeCell("1;\n2;")]));
  expect(freeNotebookPath(stem)).toBe(`${stem}.ipynb`);
  writeNotebook(`${stem}.ipynb`, { ...readNotebook(`${stem}.ipynb`), cells: [codeCell("3;")] });
  writeFileSync(`${stem}-2.ipynb`, "not even JSON");
  expect(freeNotebookPath(stem)).toBe(`${stem}-3.ipynb`);
});

test("a stored notebook holds no half of an emoji, and still counts as unedited", () => {
  const stem = join(scratchFolder(), "report");
  writeNotebook(`${stem}.ipynb`, generatedNotebook([codeCell("// 😀 \ud83d")]));
  expect(readNotebook(`${stem}.ipynb`).cells[0].source).toBe("// 😀 \ufffd");
  expect(freeNotebookPath(stem)).toBe(`${stem}.ipynb`);
});

test("a folder with no notebook gets the examples, and keeps its own files", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "flows.csv"), "mine");
  expect(supplyExamples(folder)).toBe(true);
  expect(existsSync(join(folder, "danfo.ipynb"))).toBe(true);
  expect(readFileSync(join(folder, "flows.csv"), "utf8")).toBe("mine");
});

test("a folder with a notebook is left alone", () => {
  const folder = scratchFolder();
  saveNotebook(folder, ["1"]);
  expect([supplyExamples(folder), readdirSync(folder)]).toEqual([false, ["study.ipynb"]]);
});

test("without Jupyter, lab says in one line how to get it", () => {
  const cwd = scratchFolder();
  const { status, stderr } = smorph(["lab"], { cwd, env: { PATH: cwd } });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringMatching(/^.*pip install jupyterlab\n$/), []]);
});

test.each([
  ["{", "it is not valid JSON"],
  ["null", "not a notebook in format 4"],
  ['{"nbformat":4,"cells":[{"cell_type":"code"}]}', "cell 1 lacks a type or a source"],
])("the notebook %s is refused", (content, message) => {
  const path = join(scratchFolder(), "bad.ipynb");
  writeFileSync(path, content);
  expect(() => readNotebook(path)).toThrow(message);
});
