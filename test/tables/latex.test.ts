import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toLatex } from "../../src/index.js";
import { scratchFolder } from "../support.js";

function written(names) {
  const notices = [];
  const latex = toLatex(
    names.map((name) => ({ name })),
    { onNotice: (message) => notices.push(message) },
  );
  return { latex, notice: notices.join() };
}

test.each([
  ["ρ(1) ≤ −ε", String.raw`$\rho$(1) $\leq$ $-$$\varepsilon$`],
  ["2ⁿ xᵢ", String.raw`2\textsuperscript{n} x\textsubscript{i}`],
  ["Steel → Cars × 2, Co\u0302te", "Steel → Cars × 2, Côte"],
])("%s is written for pdflatex", (name, cell) => {
  expect(written([name])).toEqual({ latex: expect.stringContaining(cell), notice: "" });
});

test("what pdflatex cannot set stays, with a notice", () => {
  expect(written(["мир 😀"]).latex).toContain("мир 😀");
  expect(written(["мир 😀"]).notice).toContain('pdflatex cannot set "мир😀"');
  expect(written(["Śląsk"]).notice).toBe(String.raw`pdflatex needs \usepackage[T1]{fontenc} to set "ą"`);
});

const hasLatex = spawnSync("kpsewhich", ["booktabs.sty"]).status === 0 && !spawnSync("pdflatex", ["-version"]).error;

test.skipIf(!hasLatex)("pdflatex sets every character that gets no notice against it", { timeout: 30_000 }, () => {
  const blocks = [0, 0x100, 0x200, 0x300, 0x1d00, 0x1e00, 0x2000, 0x2100, 0x2200, 0x2c00];
  const all = blocks.flatMap((first) => Array.from({ length: 256 }, (_, k) => `a${String.fromCodePoint(first + k)}`));
  const notices = all.map((name) => written([name]).notice);
  const folder = scratchFolder();
  for (const [preamble, allowed] of [
    ["", /^$/],
    [String.raw`\usepackage[T1]{fontenc}`, /fontenc/],
  ]) {
    const { latex } = written(all.filter((_, k) => allowed.test(notices[k])));
    const document = String.raw`\documentclass{article}\usepackage{booktabs}${preamble}\begin{document}${latex}\end{document}`;
    writeFileSync(join(folder, "table.tex"), document);
    const flags = ["-draftmode", "-interaction=nonstopmode", "table.tex"];
    const { status, stdout } = spawnSync("pdflatex", flags, { cwd: folder, encoding: "utf8" });
    expect({ status, errors: stdout.match(/^!.*/gm) }).toEqual({ status: 0, errors: null });
  }
});
