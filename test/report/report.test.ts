import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { markdown } from "../../src/api/notebook.js";
import { codeCell, markdownCell, notebookOf } from "../../src/display/nbformat.js";
import { reportHtml } from "../../src/report/html/page.js";
import { scratchFolder } from "../support.js";

const page = (cells, folder = ".") => reportHtml(notebookOf(cells), { name: "<name>", folder });

test("the first heading is the title, and the others make the contents", () => {
  const html = page([markdownCell("# Study\n## Gaps"), markdownCell("## Gaps")]);
  expect(html).toContain("<title>Study</title>");
  expect(html.match(/<a href="#[^"]*/g)).toEqual(['<a href="#gaps', '<a href="#gaps-']);
  expect(html).toMatch(/<footer>.*smorph \d.*tslab 1\.0\.22.*Node \d/);
});

test("maths is set with fonts of its own, and prices are not maths", () => {
  expect(page([markdownCell("$a_i * b_i$")])).toMatch(/data:font\/woff2.*class="katex"/s);
  expect(page([markdownCell("$$\na\n+ b\n$$")])).toContain('class="katex-display"');
  expect(page([markdownCell("$5 or $6")])).toContain("<p>$5 or $6</p>");
});

test("names, code, printed text and computed prose stay text", () => {
  const cell = { ...codeCell('"<b>"'), outputs: [{ output_type: "stream", name: "stdout", text: "<b>" }] };
  const html = page([cell, markdownCell(markdown`${"<b> $x$ $& *y*"}`.source)]);
  expect(html).not.toMatch(/<b>|<name>|<em>|class="katex/);
});

test("an image beside the notebook goes into the page", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "my plot.png"), "abc");
  expect(page([markdownCell("![](<my plot.png>)")], folder)).toContain('src="data:image/png;base64,YWJj"');
});
