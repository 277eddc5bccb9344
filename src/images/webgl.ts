// Traces that Plotly draws with WebGL, which only a browser has.
import { isRecord } from "../core/errors.js";
import type { Attributes } from "../plots/figure.js";
import { seriesOf, thin } from "../plots/series.js";
import type { FigureLike } from "./figure.js";

/** These have a twin in SVG with the same attributes. */
const TWINS: Record<string, string> = { scattergl: "scatter", scatterpolargl: "scatterpolar" };
const NEEDS_BROWSER =
  /gl$|3d$|map(box)?$|geo$|^(surface|isosurface|volume|cone|streamtube|splom|parcoords|choropleth)$/;
/** As markers, these take 1 MB of SVG. */
const MOST_POINTS = 5000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const twinOf = ({ type }: Attributes): string | undefined => TWINS[String(type)];

/** The type of the first trace that only a browser can draw. */
export function webGlTrace({ data }: FigureLike): string | undefined {
  const types = data.map((trace: { type?: string }) => trace.type ?? "scatter");
  return types.find((type) => NEEDS_BROWSER.test(type) && !TWINS[type] && !/^(heat|tree)map$/.test(type));
}

export function withSvgTwins(data: FigureLike["data"]): object[] {
  return (data as Attributes[]).map((trace) => (twinOf(trace) ? { ...trace, type: twinOf(trace) } : trace));
}

const coordinatesOf = ({ x, y, r, theta }: Attributes): unknown[][] => [y, r, x, theta].filter(Array.isArray);
const lengthOf = (trace: Attributes): number => (twinOf(trace) && coordinatesOf(trace)[0]?.length) || 0;

/** Of a line, the extremes of each stretch. Of markers, an even share, which keeps their density, and the outermost. */
function keptPoints(trace: Attributes, share: number): number[] {
  const coordinates = coordinatesOf(trace).map(seriesOf);
  const isLine = String(trace.mode ?? "lines").includes("lines");
  const stretches = isLine ? Math.ceil((share * coordinates[0].length) / 2) : 1;
  const kept = new Set((isLine ? coordinates.slice(0, 1) : coordinates).flatMap((values) => thin(values, stretches)));
  // Every k-th point could fall in step with a pattern in the data.
  if (!isLine) for (const k of coordinates[0].keys()) if ((k * GOLDEN_RATIO) % 1 < share) kept.add(k);
  return [...kept].sort((a, b) => a - b);
}

function thinned(trace: Attributes, share: number): Attributes {
  const [length, kept] = [lengthOf(trace), keptPoints(trace, share)];
  const pick = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.length === length ? kept.map((k) => part[k]) : part;
    return isRecord(part) ? Object.fromEntries(Object.entries(part).map(([name, each]) => [name, pick(each)])) : part;
  };
  // A coordinate that is not given counts the points.
  const counted = (axis: string): number[] =>
    kept.map((k) => Number(trace[`${axis}0`] ?? 0) + k * Number(trace[`d${axis}`] ?? 1));
  return { ...(trace.type === "scattergl" && { x: counted("x"), y: counted("y") }), ...(pick(trace) as object) };
}

/** WebGL is chosen for more points than an image in a notebook can hold. This keeps some, and says so in the figure. */
export function withFewerPoints(figure: FigureLike): FigureLike {
  const traces = figure.data as Attributes[];
  const count = (some: Attributes[]): number => some.reduce((sum, trace) => sum + lengthOf(trace), 0);
  const share = MOST_POINTS / count(traces);
  // A short series beside long ones, such as the best points, stays whole.
  const data = traces.map((trace) => (share < 1 && lengthOf(trace) > 200 ? thinned(trace, share) : trace));
  if (count(data) === count(traces)) return figure;
  const [shown, all] = [data, traces].map((some) => count(some).toLocaleString("en"));
  const { annotations = [], ...layout } = (figure.layout ?? {}) as { annotations?: object[] };
  const corner = { xref: "paper", yref: "paper", x: 1, y: 1, xanchor: "right", yanchor: "bottom", showarrow: false };
  const note = { ...corner, text: `This image shows ${shown} of the ${all} points` };
  return { ...figure, data, layout: { ...layout, annotations: [...annotations, note] } };
}
