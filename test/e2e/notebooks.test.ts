import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { joinLines, PLOTLY_TYPE, readNotebook, SVG_TYPE } from "../../src/display/nbformat.js";
import { withoutStandIn } from "../../src/display/script.js";
import { packagePath } from "../../src/platform/files.js";
import { textOf } from "../jupyter/support.js";
import { scratchFolder } from "../support.js";
import { installWithPnpm } from "./installs.js";
import { run, sharedFolder } from "./support.js";

const folder = packagePath("notebooks");
const VALIDATE = "import json, nbformat, sys; nbformat.validate(json.load(open(sys.argv[1], encoding='utf-8')))";

// pnpm hoists nothing, so a notebook that runs under it, outside the project, leans on no accident of layout.
const project = sharedFolder();
beforeAll(() => installWithPnpm(project));

async function runInstalled(name) {
  const installed = (...parts) => join(project, "node_modules", "smorph", ...parts);
  const { executeNotebook } = await import(installed("dist", "jupyter", "execute.js"));
  return executeNotebook(readNotebook(installed("notebooks", name)), { folder: scratchFolder() });
}

/** What an output says, without the timings that differ from run to run. */
function gist({ text, data = {} }) {
  if (SVG_TYPE in data) return { figure: joinLines(data["text/plain"]) };
  const html = withoutStandIn(joinLines(data["text/html"] ?? ""));
  const rows = [...parseHTML(`<div>${html}</div>`).document.querySelectorAll("tr")];
  const cells = rows.map((row) => [...row.children].map((cell) => cell.textContent));
  if (cells.length > 0) return cells.map((row) => row.filter((_, column) => !/second/i.test(cells[0][column])));
  return joinLines(text ?? data["text/plain"]).replace(/[\d.]+ ?(ms|s|seconds?)\b/g, "…");
}

/** It comes only where a call takes some seconds, and so depends on the machine. */
const isAdviceOnSpeed = ({ text = "" }) => joinLines(text).startsWith("smorph: this is slow");

/** A cell tagged "varies" need only give as many outputs. */
function gists({ cells }) {
  return cells.map(({ outputs = [], metadata }) => {
    const steady = outputs.filter((output) => !isAdviceOnSpeed(output));
    return metadata.tags?.includes("varies") ? steady.length : steady.map(gist);
  });
}

describe.each(readdirSync(folder).filter((name) => name.endsWith(".ipynb")))("%s", (name) => {
  const path = packagePath("notebooks", name);
  const committed = readNotebook(path);

  test("is valid, small and executed, with images that need no script", async () => {
    await run("/usr/bin/python3", ["-W", "error::UserWarning", "-c", VALIDATE, path]);
    const text = readFileSync(path, "utf8");
    expect(Buffer.byteLength(text)).toBeLessThan(1_500_000);
    expect(text).not.toMatch(/<script|<progress|["\s]\/(tmp|home|root|work|Users)\//);
    const code = committed.cells.filter((cell) => cell.cell_type === "code");
    expect(code.map((cell) => cell.execution_count)).toEqual(code.map((_, index) => index + 1));
    const figures = code.flatMap((cell) => cell.outputs).filter(({ data = {} }) => PLOTLY_TYPE in data);
    expect(figures.filter(({ data }) => !(SVG_TYPE in data))).toEqual([]);
  });

  // With danfo, the checkout's Jupyter runs that notebook.
  if (name === "danfo.ipynb") {
    test("says what to install, and does not fail", async () => {
      expect(textOf((await runInstalled(name)).cells)).toMatch(/^This notebook needs danfo.*docs\/notebooks\.md.*$/);
    });
  } else {
    test("gives the committed outputs when run from an installed package (if not: npm run notebooks)", async () => {
      expect(gists(await runInstalled(name))).toEqual(gists(committed));
    });
  }
});
