// A spreadsheet runs a cell that begins with = + - or @ as a formula, unless an apostrophe comes first. Text that
// already has apostrophes before such a sign gets one more, so that removing one always gives the text back.

const FORMULA = /^'*[=+\-@\t\r]/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
