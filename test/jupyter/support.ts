import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { codeCell, markdownCell, notebookOf, writeNotebook } from "../../src/display/nbformat.js";
import { Kernel } from "../../src/jupyter/client.js";

/** Labels that must stay plain text wherever they go. */
export const AWKWARD = [
  "</script><img src=x onerror=alert(1)>",
  "<b>",
  'a"b',
  "50%_$",
  "$x$ *y* `z` \\(w\\)",
  "=SUM(A1)",
];

/** Writes a notebook and gives its path. A cell that starts with "# " is Markdown. */
export function saveNotebook(folder, cells, name = "study.ipynb") {
  const path = join(folder, name);
  writeNotebook(path, notebookOf(cells.map((cell) => (cell.startsWith("# ") ? markdownCell(cell) : codeCell(cell)))));
  return path;
}

/** All the text that a list of cells printed or displayed. */
export function textOf(cells) {
  const outputs = cells.flatMap((cell) => cell.outputs ?? []);
  return outputs
    .map((output) => [output.text ?? output.data?.["text/plain"] ?? output.traceback].flat().join(""))
    .join("\n");
}

/** A real kernel for the tests of one file. Its folder has no node_modules, so the kernel itself must supply smorph. */
export function kernelForTests(language = "typescript") {
  const folder = mkdtempSync(join(tmpdir(), "smorph-"));
  const kernel = new Kernel(folder, language);
  afterAll(async () => {
    await kernel.stop();
    rmSync(folder, { recursive: true });
  });

  async function run(code, onMessage = (_) => {}, flags = {}) {
    const messages = [];
    const reply = await kernel.request("execute_request", { code, ...flags }, (message) => {
      messages.push(message);
      onMessage(message);
    });
    const text = messages.map(({ content }) => content.text ?? content.data?.["text/plain"] ?? "").join("");
    return { ...reply, messages, text };
  }
  /** Runs a cell, and interrupts it once it has printed "now". */
  const interrupt = (code) => run(code, ({ content }) => content.text?.includes("now") && kernel.interrupt());
  /** What a cell shows, or its error. */
  const show = async (code) => {
    const { text, traceback } = await run(code);
    return traceback?.join("\n") ?? text;
  };
  return { folder, kernel, run, interrupt, show };
}
