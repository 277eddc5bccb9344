import { expect, test } from "vitest";
import { withFewerPoints } from "../../src/images/webgl.js";

const y = Array.from({ length: 20_000 }, (_, k) => (k === 12_345 ? 9 : Math.sin(k)));

test.each(["lines", "markers"])(
  "an image of many %s keeps the extremes in place, and says what it left out",
  (mode) => {
    const best = { type: "scattergl", y: [1, 2] };
    const { data, layout } = withFewerPoints({ data: [{ type: "scattergl", mode, y, marker: { color: y } }, best] });
    const [kept, short] = data;
    expect(kept.y.length).toBeLessThan(5100);
    expect(kept.x[kept.y.indexOf(9)]).toBe(12_345);
    expect([kept.x.map((k) => y[k]), kept.marker.color, short]).toEqual([kept.y, kept.y, best]);
    const shown = (kept.y.length + 2).toLocaleString("en");
    expect(layout.annotations[0].text).toBe(`This image shows ${shown} of the 20,002 points`);
  },
);

test("a small WebGL figure, and any other, keeps all its points", () => {
  for (const trace of [{ type: "scattergl", y: y.slice(0, 5000) }, { y }]) {
    expect(withFewerPoints({ data: [trace] })).toEqual({ data: [trace] });
  }
});
