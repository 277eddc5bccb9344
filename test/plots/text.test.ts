import fc from "fast-check";
import { expect, test } from "vitest";
import * as plots from "../../src/api/plots.js";
import { fitnessDistance, lop, probes, trace } from "../../src/index.js";
import { compose } from "../../src/plots/compose.js";
import { shortNames, wrap } from "../../src/plots/text.js";
import { TEAMS } from "./support.js";

const captionsOf = (layout) =>
  layout.annotations.map(({ text }) => text.replace(/<\/?b>/g, "").replaceAll("<br>", " "));

test("shortened names fit, and differ wherever the whole ones do", () => {
  const name = fc
    .array(fc.constantFrom("United ", "a", "b", " ", "😀"), { maxLength: 12 })
    .map((parts) => parts.join(""));
  const property = fc.property(fc.array(name, { maxLength: 12 }), fc.integer({ min: 6, max: 30 }), (names, length) => {
    const short = shortNames(names, length);
    expect(new Set(short).size).toBe(new Set(names).size);
    for (const text of short) expect([...text].length).toBeLessThanOrEqual(length);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("what tells two long names apart is kept", () => {
  const [women, youth] = shortNames(TEAMS, 16).slice(2);
  expect([women, youth]).toEqual([expect.stringMatching(/^Manch.*Women/), expect.stringMatching(/^Manch.*Youth/)]);
});

test("no figure gives two long names the same label", () => {
  const labels = ["Women", "Youth"].map((team) => `The Manchester United Football Club ${team} Reserves and Veterans`);
  const rows = labels.map((team, x) => ({ team, x, y: 1 }));
  const instance = { ...lop.generate({ n: 2 }), labels };
  for (const shown of [
    plots.matrixFigure(instance).layout.yaxis.ticktext,
    plots.boxFigure(rows, { group: "team", value: "x" }).layout.yaxis.ticktext,
    plots.scatterFigure(rows, { x: "x", y: "y", color: "team" }).data.map(({ name }) => name),
    captionsOf(plots.solutionFigure(instance, [0, 1]).narrow).slice(1),
    captionsOf(plots.solutionFigure(instance, { a: [0, 1], b: [0, 1] }).narrow).slice(1, 3),
  ])
    expect(shown).toEqual([expect.stringContaining("Wom"), expect.stringContaining("You")]);
});

test("a phone shows whole captions, and text that must be cut loses whole words", () => {
  const heading = "Correlation -0.71 (95%: -0.74 to -0.68), on a phone";
  const footnote = "The peaks are a sample of the highest, and the true saddles may be higher. ".repeat(3).trim();
  const panel = { heading, x: { title: "x" }, y: { title: "y" }, marks: [{ x: [0], y: [0] }] };
  expect(captionsOf(compose([panel], { description: "", footnotes: [footnote] }).narrow)).toEqual([footnote, heading]);
  expect(wrap("a sample of the highest saddles", 24, 1)).toEqual(["a sample of … saddles"]);
});

test("a scatter says when it is a sample, and only then", async () => {
  const instance = lop.generate({ n: 8 });
  const notes = (figure) => captionsOf(figure.layout).filter((text) => text.includes("sample"));
  const valley = async (samples) => plots.fitnessDistanceFigure(await fitnessDistance(instance, { samples }));
  const cloud = await valley(1000);
  expect(notes(cloud)).toEqual([expect.stringContaining(`${cloud.data[0].x.length} of 1,000 points`)]);
  expect(notes(await valley(100))).toEqual([]);
  const rows = Array.from({ length: 2500 }, (_, x) => ({ x }));
  expect(notes(plots.scatterFigure(rows, { x: "x", y: "x" }))).toEqual([expect.stringContaining("2,000 of 2,500")]);
});

test("a figure gives the reason for an empty panel, but no option to raise", async () => {
  const settings = { stages: 2, snapshots: 2, probes: [probes.localOptima({ samples: 4 })] };
  const run = await trace(lop.generate({ n: 40, density: 1 }), settings);
  const measures = run.measures.filter("d.measure === 'localOptima' && d.iteration > 0");
  expect(measures.get("note", 0)).toContain("raise samples");
  const [caption] = captionsOf(plots.measuresFigure({ ...run, measures }, { measures: ["localOptima"] }).layout);
  expect(caption).toMatch(/^Nothing to draw: cannot tell.* climbs found$/);
});
