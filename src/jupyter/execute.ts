import { SmorphError } from "../core/errors.js";
import type { Progress } from "../core/task.js";
import { formatDuration } from "../display/durations.js";
import type { Bundle, Cell, Notebook, Output } from "../display/nbformat.js";
import { Kernel, type Message } from "./client.js";

/** How to run a notebook without Jupyter. */
export interface ExecuteOptions {
  /** The kernel's working folder. */
  folder: string;
  /** The most seconds that one cell may take. Default: no limit. */
  timeout?: number;
  onProgress?: (progress: Progress) => void;
}

/** A cell failed or hung. The message shows the cell and its error. */
export class CellError extends Error {
  constructor(cell: Cell, index: number, problem: string) {
    super(`cell ${index + 1} failed:\n\n${cell.source.replace(/^/gm, "  | ")}\n\n${problem}`);
  }
}

interface Display {
  data: Bundle;
  metadata?: { smorph?: { progress?: Progress } };
  transient?: { display_id?: string };
  execution_count: number;
}

/** Turns a kernel's messages into outputs, as a front end would. Progress bars are passed on and not kept. */
function recorder(onProgress: ExecuteOptions["onProgress"]): (outputs: Output[], message: Message) => void {
  const displays = new Map<string | undefined, { data: Bundle }>();
  return (outputs, { type, content }) => {
    if (type === "stream") {
      const { name, text } = content as { name: string; text: string };
      const last = outputs.at(-1);
      if (last?.output_type === "stream" && last.name === name) last.text += text;
      else outputs.push({ output_type: "stream", name, text });
    } else if (type === "clear_output") {
      outputs.length = 0;
    } else if (type.endsWith("display_data") || type === "execute_result") {
      const { data, metadata = {}, transient, execution_count } = content as unknown as Display;
      if (metadata.smorph?.progress) return onProgress?.(metadata.smorph.progress);
      if (type === "update_display_data") {
        Object.assign(displays.get(transient?.display_id) ?? {}, { data });
      } else {
        const output: Output =
          type === "execute_result"
            ? { output_type: type, execution_count, data, metadata }
            : { output_type: "display_data", data, metadata };
        displays.set(transient?.display_id, output);
        outputs.push(output);
      }
    }
  };
}

async function withTimeout<T>(seconds: number | undefined, work: Promise<T>): Promise<T> {
  if (seconds === undefined) return work;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, 1000 * seconds, new Error(`it was still running after ${formatDuration(seconds)}`));
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Runs every cell in a fresh kernel, and gives a copy of the notebook with the new outputs. */
export async function executeNotebook(notebook: Notebook, options: ExecuteOptions): Promise<Notebook> {
  const { kernelspec, language_info } = notebook.metadata;
  const language = (kernelspec?.language ?? language_info?.name ?? "typescript").toLowerCase();
  if (language !== "typescript" && language !== "javascript") {
    throw new SmorphError(`the notebook is in ${language}; only TypeScript and JavaScript notebooks can be run`);
  }
  const executed = structuredClone(notebook);
  const record = recorder(options.onProgress);
  const kernel = new Kernel(options.folder, language);
  try {
    const info = await kernel.request("kernel_info_request", {});
    // This reply comes once the compiler has started. Waiting keeps that time out of the first cell's limit.
    await kernel.request("comm_info_request", {});
    executed.metadata.language_info = info.language_info as { name: string };
    const last = executed.cells.filter((cell) => cell.cell_type === "code").at(-1);
    for (const [index, cell] of executed.cells.entries()) {
      if (cell.cell_type !== "code") continue;
      const outputs: Output[] = [];
      const request = { code: cell.source, images_later: cell !== last };
      const running = kernel.request("execute_request", request, (message) => record(outputs, message));
      const reply = await withTimeout(options.timeout, running).catch((error) => {
        throw new CellError(cell, index, error.message);
      });
      if (reply.status !== "ok") throw new CellError(cell, index, (reply.traceback as string[]).join("\n"));
      Object.assign(cell, { outputs, execution_count: reply.execution_count });
    }
    return executed;
  } finally {
    await kernel.stop();
  }
}
