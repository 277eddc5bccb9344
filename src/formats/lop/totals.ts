import { quote } from "../../core/errors.js";
import { ambiguityAt, leaveOut, notify, type Origin, type ReadOptions } from "../text/source.js";

const TOTAL_NAME =
  /^((grand|row|col|column)[ _.]?)?(total(s|e|es|t)?|sums?|summe|summa|suma|somme|som|totaal|(ins)?gesamt|razem|итого|всего|合计|合計|σ|∑)(?![\p{L}\d])|^all$|[ _]total$/iu;

/** The sum over all partners in trade statistics, but elsewhere an item like any other. */
const WORLD = /^((the )?world|wld|w00|all (countries|partners)|monde|welt|mundo|mondo|wereld|мир|世界)$/i;

/** The relative error allowed in a total. Published tables round their cells after summing them. */
const ROUNDING = 0.02;

export function isTotalName(label: string | undefined): boolean {
  return label !== undefined && TOTAL_NAME.test(label);
}

export function mayBeTotal(label: string): boolean {
  return isTotalName(label) || WORLD.test(label);
}

/** The rows, or the columns, of a table: those still in use, and the names of all. */
export interface Axis {
  readonly places: readonly number[];
  readonly labels?: readonly string[];
}

type Cell = (row: number, column: number) => number;

/** The place on one axis where totals would be, and the evidence that they are. */
interface Candidate {
  at: number;
  label?: string;
  named: boolean;
  addsUp: boolean;
  /** Whether it holds only zeros, as the row of a "World" that buys from all and sells to none. */
  empty: boolean;
}

/** Whether a "World" on this axis holds, wherever it has a number, as much as all the others. */
function worldCovers({ places, labels }: Axis, across: Axis, cell: Cell): boolean {
  const world = places.find((place) => WORLD.test(labels?.[place] ?? ""));
  if (world === undefined) return true;
  const others = places.filter((place) => !mayBeTotal(labels?.[place] ?? ""));
  return across.places.every((k) => {
    const sum = others.reduce((total, place) => total + cell(place, k), 0);
    return cell(world, k) === 0 || cell(world, k) >= (1 - ROUNDING) * sum;
  });
}

function candidate({ places, labels }: Axis, across: Axis, cell: Cell, isNamed: (label: string) => boolean): Candidate {
  const byName = places.filter((place) => isNamed(labels?.[place] ?? ""));
  const named = byName.length > 0;
  const at = (named ? byName : places).at(-1) as number;
  let size = 0;
  let error = 0;
  let sums = 0;
  for (const k of across.places) {
    // Where the two lines of totals cross, the grand total is often left out.
    if (cell(at, k) === 0 && (isNamed(across.labels?.[k] ?? "") || (k === at && labels))) continue;
    const terms = places.map((place) => (place === at ? 0 : cell(place, k))).filter(Boolean);
    const sum = terms.reduce((total, term) => total + term, 0);
    size += Math.abs(sum);
    error += Math.abs(sum - cell(at, k));
    if (terms.length > 1) sums++;
  }
  // Without a name, it takes several exact sums to rule out chance.
  const addsUp = named ? error <= ROUNDING * size : error <= 1e-4 * size && sums >= 3;
  const empty = across.places.every((k) => cell(at, k) === 0);
  return { at, named, addsUp, empty, label: labels?.[at] };
}

/** The row and the column that hold totals, if any. */
function findTotals(
  origin: Origin,
  options: ReadOptions,
  [rows, columns]: readonly Axis[],
  cell: Cell,
): { row?: Candidate; column?: Candidate } {
  const told = options.totals === "drop";
  const transposed: Cell = (along, across) => cell(across, along);
  const withWorld = told || (worldCovers(rows, columns, cell) && worldCovers(columns, rows, transposed));
  const isNamed = withWorld ? mayBeTotal : isTotalName;
  const row = candidate(rows, columns, cell, isNamed);
  const column = candidate(columns, rows, transposed, isNamed);
  const surplus = rows.places.length - columns.places.length;
  if (surplus !== 0) {
    const extra = surplus > 0 ? row : column;
    if (!extra.named && !(Math.abs(surplus) === 1 && (told || extra.addsUp))) return {};
    return surplus > 0 ? { row } : { column };
  }
  const named = [row, column].find((side) => side.named);
  const isWorld = WORLD.test(named?.label ?? "");
  const oneWay =
    isWorld && row.label === column.label && ((row.empty && column.addsUp) || (column.empty && row.addsUp));
  if (told || ((oneWay || (row.addsUp && column.addsUp)) && rows.places.length > 2)) return { row, column };
  if (!named) return {};
  const doubt = `${quote(named.label)} is named like totals, but does not hold the sums of the others`;
  if (isWorld || (row.at === rows.places.at(-1) && column.at === columns.places.at(-1))) {
    throw ambiguityAt(origin, undefined, doubt, [
      ["--totals drop", "if it is a total"],
      ["--totals keep", "if it is an item"],
    ]);
  }
  notify(origin, options, `${doubt}, so it is ranked; --totals drop leaves it out`);
  return {};
}

/** The rows and the columns that remain when totals are left out. */
export function withoutTotals(
  origin: Origin,
  options: ReadOptions,
  axes: readonly Axis[],
  cell: Cell,
): (readonly number[])[] {
  const found =
    options.totals === "keep" || axes.some(({ places }) => places.length < 2)
      ? {}
      : findTotals(origin, options, axes, cell);
  const { row, column } = found;
  if (!row && !column) return axes.map(({ places }) => places);
  const label = row?.label || column?.label;
  const what = `${Object.keys(found).join(" and ")}${label ? ` ${quote(label)}` : ""}`;
  leaveOut(origin, options, `the totals ${what} (--totals keep prevents it)`);
  const rest = [row, column].map((total, k) => ({
    ...axes[k],
    places: axes[k].places.filter((at) => at !== total?.at),
  }));
  // A table may have subtotals too.
  const more = rest.some(({ places, labels }) => places.some((at) => mayBeTotal(labels?.[at] ?? "")));
  return more ? withoutTotals(origin, options, rest, cell) : rest.map(({ places }) => places);
}
