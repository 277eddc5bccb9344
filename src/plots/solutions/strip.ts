import type { SpaceKind } from "../../core/landscape.js";
import type { Panel } from "../compose.js";
import type { Mark } from "../marks.js";
import { plain, shortNames } from "../text.js";
import { GREY, INK } from "../theme.js";
import { bareAxis, type Items, labelMark, labelOf, type NamedSolution } from "./shared.js";

/** For a 0 and a 1 where the solutions agree, and then where they differ. */
const COLORS = ["#e8edf2", "#1b4965", "#fbe0c3", "#d55e00"];
/** In pixels. */
const ROW = 20;

/** A cell for each variable, in rows that wrap. Bits are light and dark, and other values are written out. */
export function stripPanel(instance: Items, given: NamedSolution[], kind: SpaceKind): Panel {
  const { n } = instance;
  const isBits =
    kind !== "assignment" && given.every(({ solution }) => solution.every((value) => value === 0 || value === 1));
  const mismatches = (a: number[], b: number[]): number => a.filter((value, k) => value !== b[k]).length;
  // A cut is the same as its complement, so the second is shown the way round that is nearer to the first.
  const solutions = given.map(({ solution }) =>
    kind === "cut" && 2 * mismatches(solution, given[0].solution) > n ? solution.map((bit) => 1 - bit) : solution,
  );
  const width = Math.min(n, isBits ? (n > 500 ? 100 : n > 32 ? 25 * Math.ceil(n / 200) : 32) : 20);
  const stride = solutions.length + 1;
  const rows = Math.ceil(n / width) * stride - 1;
  const variableAt = (row: number, column: number): number => Math.floor(row / stride) * width + column;
  const cells = <T>(of: (value: number, variable: number) => T): (T | null)[][] =>
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: width }, (_, column) => {
        const value = solutions[row % stride]?.[variableAt(row, column)];
        return value === undefined ? null : of(value, variableAt(row, column));
      }),
    );
  const differs = (variable: number): boolean =>
    solutions.some((solution) => solution[variable] !== solutions[0][variable]);
  const strip: Mark = {
    type: "heatmap",
    z: cells((value, variable) => (isBits ? value : 0) + 2 * Number(differs(variable))),
    text: cells((value, variable) => `${plain(labelOf(instance, variable))}: ${value}`),
    colorscale: COLORS.map((color, k) => [k / 3, color]),
    ...{ zmin: 0, zmax: 3, xgap: 2, ygap: 2, showscale: false, hoverinfo: "text", hoverongaps: false },
  };
  const written = cells((value) => String(value)).flatMap((row, y) =>
    row.flatMap((text, x) => (text === null ? [] : { x, y, text, color: INK })),
  );
  const named = Array.from({ length: rows }, (_, row) => row).filter((row) => row % stride < solutions.length);
  const names = shortNames(
    given.map(({ name }) => name),
    14,
  );
  const nameOf = (row: number): string => plain(names[row % stride]);
  const starts = named
    .filter((row) => row % stride === 0)
    .map((y) => ({ x: -0.5, y: y - 0.85, text: `from ${variableAt(y, 0)}`, color: GREY }));
  const changed = solutions.length > 1 ? `${mismatches(solutions[0], solutions[1])} of ${n} differ, in orange` : "";
  return {
    heading: [changed, isBits && "Dark is 1"].filter(Boolean).join(". ") || undefined,
    x: bareAxis([-0.5, width - 0.5]),
    y: { ...bareAxis([rows - 0.5, -1.3]), showticklabels: true, tickvals: named, ticktext: named.map(nameOf) },
    height: Math.round(Math.min(ROW * (rows + 0.8), 1200)),
    marks: [
      strip,
      labelMark(starts, "middle right", 12, 9),
      ...(isBits ? [] : [labelMark(written, "middle center", 5, 10)]),
    ],
  };
}
