import { isSaturated, type MeasureRow } from "../core/measure.js";

/** Each is a function of the autocorrelation alone. */
const COPIES = /^(local)?(ruggedness|correlationLength|relaxationLength)( \(.*\))?$/i;

/** With more panels than this, the lesser measures go. */
const FEW = 8;
/** Those that mostly follow the scale of the weights, or tell what another measure of their probe tells. */
const LESSER = new Set([
  ...["mean", "variance", "skewness", "kurtosis", "meanStep", "localMeanStep", "optimaValue", "optimum", "bestFound"],
  ...["densityBasinInformation", "partialInformation", "informationStability", "integratedLength"],
  ...["localInformationContent", "localDensityBasinInformation", "localPartialInformation"],
  ...["localInformationStability", "localIntegratedLength", "evolvability", "localEvolvability", "localNeutrality"],
  ...["distinctOptima", "strictLocalOptima", "plateaus", "openPlateaus"],
]);

const originalOf = (copy: string): string =>
  copy.replace(COPIES, (_, local, __, label = "") => (local ? "localAutocorrelation" : "autocorrelation") + label);

/** The measures worth a panel, and a footnote for each kind that is left out. A measure of the user's own is never lesser. */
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
  const copies = measures.filter((name) => COPIES.test(name) && measures.includes(originalOf(name)));
  measures = measures.filter((name) => !copies.includes(name));
  leaveOut(isConstant, (names) => `Left out, since they never change: ${names.join(", ")}.`);
  leaveOut(
    (name) => measures.length > FEW && LESSER.has(name),
    (names) => `The option "measures" draws any of ${names.length + copies.length} more.`,
  );
  return { measures, footnotes };
}
