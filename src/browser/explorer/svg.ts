// The explorer draws what moves with the slider itself, since that is quicker than Plotly and follows the page's theme.

export function svg(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A path through points. One without a y breaks it. */
export function polyline(xs: readonly (number | null)[], ys: readonly (number | null)[]): string {
  return xs
    .map((x, k) =>
      x === null || ys[k] === null
        ? ""
        : `${k > 0 && ys[k - 1] !== null ? "L" : "M"}${x.toFixed(1)} ${ys[k].toFixed(1)}`,
    )
    .join("");
}

/** Round numbers from `low` to `high`, at most so many. */
export function ticks(low: number, high: number, most: number): number[] {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((each) => each * unit).find((each) => (high - low) / each <= most) ?? 1;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(12)),
  );
}

/** A whole number in full, and a fraction to six digits. */
export function readable(value: number | null | undefined, digits = 6): string {
  if (value === null || value === undefined) return "–";
  const isWhole = Number.isInteger(value) || Math.abs(value) >= 10 ** digits;
  return value.toLocaleString("en", isWhole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

/** A grid line with its number. */
export function gridLine(value: number, y: number, left: number, right: number): SVGElement[] {
  return [
    svg("path", { class: "grid", d: `M${left} ${y}H${right}` }),
    svg("text", { class: "tick", x: left - 6, y: y + 4, "text-anchor": "end" }, readable(value)),
  ];
}
