// Runs cells that we wrote ourselves, in this process. A kernel would spend most of a small report's time on starting
// its compiler, which such cells do not need: they are plain JavaScript, and a test runs them in a kernel too.

import { format } from "node:util";
import { type Control, HOST_CONTROL } from "../core/task.js";
import { type Display, HOST_DISPLAY } from "../display/kernel.js";
import type { Cell, Notebook, Output } from "../display/nbformat.js";
import { toSvg } from "../images/figure.js";
import { kernelInfo } from "../jupyter/spec.js";

const AsyncFunction = (async () => {}).constructor as new (
  ...parametersAndBody: string[]
) => (...values: unknown[]) => Promise<void>;

/** The cells as the body of one function. They may import names from our entries, in just this form. */
function scriptOf(cells: Cell[]): string {
  const sources = cells.map(({ source }) =>
    source.replace(/^import (\{[^}]*\}) from ("smorph[\w/]*");$/gm, "const $1 = await load($2);"),
  );
  return `"use strict";\n${sources.map((source, k) => `begin(${k});\n${source}`).join("\n")}`;
}

/** A copy of the notebook with the outputs that a kernel would give. Warnings become outputs too. */
export async function runOwnCells(
  notebook: Notebook,
  { folder, onProgress }: { folder: string } & Pick<Control, "onProgress">,
): Promise<Notebook> {
  // Drawing a tiny figure loads Plotly on its own thread, while the first cell runs. A real figure reports any error.
  toSvg({ data: [{ y: [0, 1] }] }).catch(() => {});
  const executed = structuredClone(notebook);
  executed.metadata.language_info = (kernelInfo(false) as Notebook["metadata"]).language_info;
  const cells = executed.cells.filter((cell) => cell.cell_type === "code");
  let outputs: Output[] = [];
  const begin = (k: number): void => {
    outputs = [];
    Object.assign(cells[k], { outputs, execution_count: k + 1 });
  };
  const shown = new Map<string | undefined, Output>();
  const images: Promise<void>[] = [];
  const display: Display = {
    write(data, id, update) {
      if (update) return void Object.assign(shown.get(id) ?? {}, { data });
      const output: Output = { output_type: "display_data", data, metadata: {} };
      shown.set(id, output);
      outputs.push(output);
    },
    waitFor: (image) => void images.push(image),
  };

  const [before, { warn }] = [process.cwd(), console];
  process.chdir(folder);
  console.warn = (...parts) => outputs.push({ output_type: "stream", name: "stderr", text: `${format(...parts)}\n` });
  Object.assign(globalThis, { [HOST_DISPLAY]: display, [HOST_CONTROL]: () => ({ onProgress }) });
  try {
    await new AsyncFunction("begin", "load", scriptOf(cells))(begin, (entry: string) => import(entry));
    await Promise.all(images);
    return executed;
  } finally {
    Object.assign(globalThis, { [HOST_DISPLAY]: undefined, [HOST_CONTROL]: undefined });
    console.warn = warn;
    process.chdir(before);
  }
}
