import { isSaturated, type MeasureRow } from "../core/measure.js";
import { descriptionOf, MINOR } from "../instrument/descriptions.js";

/** With more panels than this, the minor measures go. */
const FEW = 8;

/** The measures worth a panel, and a footnote for each kind that is left out. */
export function defaultMeasures(rows: MeasureRow[]): { measures: string[]; footnotes: string[] } {
  let measures = [...new Set(rows.map(({ measure }) => measure))];
  const footnotes: string[] = [];
  const rowsOf = (name: string): MeasureRow[] => rows.filter(({ measure }) => measure === name);
  const leaveOut = (isLeft: (name: string) => boolean, note: (names: string[]) => string): void => {
    const left = measures.filter(isLeft);
    if (left.length === 0 || left.length === measures.length) return;
    measures = measures.filter((name) => !left.includes(name));
    footnotes.push(note(left));
  };
  const isConstant = (name: string): boolean =>
    rowsOf(name).length > 1 && rowsOf(name).every(({ value }, _, [first]) => value === first.value);
  leaveOut(
    (name) => rowsOf(name).every(({ note }) => isSaturated(note)),
    (names) => `Left out, since these samples cannot tell: ${names.join(", ")}.`,
  );
  const copies = measures.filter((name) => measures.some((other) => other === descriptionOf(name).copyOf));
  measures = measures.filter((name) => !copies.includes(name));
  leaveOut(isConstant, (names) => `Left out, since they never change: ${names.join(", ")}.`);
  leaveOut(
    (name) => measures.length > FEW && MINOR.has(name),
    (names) => `The option "measures" draws any of ${names.length + copies.length} more.`,
  );
  return { measures, footnotes };
}
