import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { table } from "arquero";
import { expect, test } from "vitest";
import { saveSvg, toSvg } from "../../src/api/notebook.js";
import { lineFigure } from "../../src/api/plots.js";
import { outsideOurFont } from "../../src/images/font.js";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder } from "../support.js";

const figure = {
  data: [{ y: [1, 3, 2] }],
  layout: { title: { text: "ρ(1)" }, annotations: [{ x: 1, y: 3, text: "top" }] },
};

async function saved(name, options = {}, what = figure) {
  const path = join(scratchFolder(), name);
  await saveSvg(what, path, { width: 400, height: 200, ...options });
  return readFileSync(path);
}

test("a figure gives the same SVG whatever was drawn before, and shares no id with another", async () => {
  const [first, other, again] = [await toSvg(figure), await toSvg({ data: [{ y: [5] }] }), await toSvg(figure)];
  expect(again).toBe(first);
  expect(other).not.toContain(/ id="[^"]+"/.exec(first)[0]);
});

test("a PNG has the figure's size, times its scale", async () => {
  const size = (png) => [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
  expect(size(await saved("a.png"))).toEqual(["PNG", 800, 400]);
  expect(size(await saved("a.PNG", { scale: 0.5 }))).toEqual(["PNG", 200, 100]);
});

test("a PDF is a page of the figure's size, with its font inside and no picture", async () => {
  const pdf = (await saved("a.pdf")).toString("latin1");
  expect(pdf).toMatch(/^%PDF-.*\/MediaBox \[0 0 300 150\].*\/FontFile2/s);
  expect(pdf).not.toContain("/Subtype /Image");
  expect((await saved("b.pdf")).toString("latin1")).toBe(pdf);
});

test("any other name gets SVG, with a notice if it promises something else", async () => {
  const notices = [];
  for (const name of ["a.svg", "a", "a.eps"]) {
    expect(String(await saved(name, { onNotice: (message) => notices.push(message) }))).toMatch(/^<svg/);
  }
  expect(notices).toEqual([expect.stringContaining("a.eps will hold SVG")]);
});

test("our font has every character that the figures' code can write", () => {
  const sources = readdirSync(packagePath("src", "plots"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(packagePath("src", "plots", file), "utf8"));
  expect(outsideOurFont(sources.join("").replace(/\/\*\*.*?\*\/|^ *\/\/[^\n]*/gms, ""))).toEqual([]);
  expect(outsideOurFont("a◆\n◆")).toEqual(["◆"]);
});

test("a character that no font has gives a notice in a PNG or a PDF, but not in an SVG", async () => {
  const notices = [];
  const unassigned = { data: [], layout: { title: { text: "ρ\ufe0f \u{50000}" } } };
  for (const name of ["a.png", "a.pdf", "a.svg"])
    await saved(name, { onNotice: (text) => notices.push(text) }, unassigned);
  expect(notices).toEqual(
    ["png", "pdf"].map((kind) => expect.stringMatching(`draw \u{50000} \\(U\\+50000\\), so .*a.${kind}`)),
  );
});

test("our figures tell any Plotly not to offer an upload", () => {
  expect(lineFigure(table({ a: [1], b: [2] }), { x: "a", y: "b" }).config).toEqual({ showSendToCloud: false });
});
