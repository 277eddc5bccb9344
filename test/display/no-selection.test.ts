import { expect, test } from "vitest";
import { codeCell, notebookOf } from "../../src/display/nbformat.js";
import { selectionAdvice } from "../../src/display/no-selection.js";

const CLICKS = "const explorer = await explore(run); explorer.selection.peak.value";
const NULL = "TypeError: Cannot read properties of null (reading 'value')";

test.each([
  [CLICKS, NULL, true],
  [CLICKS, "  | const none = null;\n\nRangeError: too far", false],
  ["const peak = null; peak.value", NULL, false],
])("whether %j, failing with %j, is told about selections: %s", (code, failure, expected) => {
  expect(selectionAdvice(notebookOf([codeCell(code)]), failure) !== undefined).toBe(expected);
});
