// A figure's colours on a dark page. Paper and ink change places, and the colours of the series stay.

type Rgba = [red: number, green: number, blue: number, opacity: number];

/** Lightness runs from 0 for black to 1 for white. A colour between these two shows on either ground. */
const [DARKEST, PALEST] = [0.27, 0.85];
const INK = "#d8dde3";
const AXIS = { color: INK, gridcolor: "#30363d", zerolinecolor: "#6e7781" };
/** Plotly paints a button that is pressed or under the mouse nearly white, whatever it is told. */
const BUTTONS = { bgcolor: "#c9d1d9", font: { color: "#24292f" } };
/** These traces cover their panel, so what is drawn over them does not stand on the page. */
const COVERING = ["heatmap", "contour", "image", "histogram2d"];

function parse(color: unknown): Rgba | undefined {
  if (typeof color !== "string") return undefined;
  const text = color.toLowerCase().replace("white", "#fff").replace("black", "#000");
  const hex = /^#[\da-f]{3}$/.test(text) ? text.replace(/\w/g, "$&$&") : text;
  if (/^#[\da-f]{6}$/.test(hex)) return [...[1, 3, 5].map((at) => Number(`0x${hex.slice(at, at + 2)}`)), 1] as Rgba;
  const [red, green, blue, opacity = 1] = /^rgba?\(([\d., ]+)\)$/.exec(text)?.[1].split(",").map(Number) ?? [];
  return blue === undefined ? undefined : [red, green, blue, opacity];
}

const lightness = ([red, green, blue]: Rgba): number => (Math.max(red, green, blue) + Math.min(red, green, blue)) / 510;

function isWhite(color: unknown): boolean {
  const rgba = parse(color);
  return rgba !== undefined && lightness(rgba) === 1;
}

/** The same hue at the opposite lightness, where white becomes the page's own colour. */
function opposite(color: unknown, page: Rgba): unknown {
  const rgba = parse(color);
  if (!rgba) return color;
  const shift = 255 * (1 - 2 * lightness(rgba));
  const channels = [0, 1, 2].map((k) => Math.round(page[k] + (rgba[k] + shift) * (1 - page[k] / 255)));
  return `rgba(${channels},${rgba[3]})`;
}

/** A scale with white in it fades into the paper, and is turned round whole so that it fades into the page. */
const fadesOut = (scale: unknown): scale is [number, unknown][] =>
  Array.isArray(scale) && scale.some((stop) => isWhite(stop?.[1]));

function repainted(value: unknown, page: Rgba, name = ""): unknown {
  if (name === "colorscale") return fadesOut(value) ? value.map(([at, color]) => [at, opposite(color, page)]) : value;
  if (name === "updatemenus") return (value as object[]).map((menu) => ({ ...menu, ...BUTTONS }));
  if (Array.isArray(value)) return value.map((item) => repainted(item, page, name));
  if (value && typeof value === "object")
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, repainted(part, page, key)]));
  const rgba = name.includes("color") && parse(value);
  return rgba && (lightness(rgba) < DARKEST || lightness(rgba) > PALEST) ? opposite(value, page) : value;
}

type Attributes = Record<string, unknown>;

export interface Drawing {
  data: Attributes[];
  layout: Attributes;
  frames?: Attributes[];
}

/** The figure for a page of this colour. One that has a coloured paper or a template has chosen its looks, and keeps them. */
export function darkened(figure: Drawing, pageColor: string): Drawing {
  const { paper_bgcolor = "#fff", template } = figure.layout;
  if (template || !(isWhite(paper_bgcolor) || parse(paper_bgcolor)?.[3] === 0)) return figure;
  const page = parse(pageColor) ?? [17, 17, 17, 1];
  const paper = opposite("#fff", page);
  const panelOf = ({ xaxis = "x", yaxis = "y" }: Attributes): string => `${xaxis} ${yaxis}`;
  const scaleOf = ({ colorscale, coloraxis }: Attributes): unknown =>
    colorscale ?? (figure.layout[String(coloraxis)] as Attributes | undefined)?.colorscale;
  const covered = figure.data
    .filter((trace) => COVERING.includes(trace.type as string) && !fadesOut(scaleOf(trace)))
    .map(panelOf);
  const paint = (traces: Attributes[]): unknown[] =>
    traces.map((trace) => (covered.includes(panelOf(trace)) ? trace : repainted(trace, page)));
  const defaults = {
    ...{ paper_bgcolor: paper, plot_bgcolor: paper, font: { color: INK }, xaxis: AXIS, yaxis: AXIS },
    polar: { bgcolor: paper, radialaxis: AXIS, angularaxis: AXIS },
    scene: { xaxis: AXIS, yaxis: AXIS, zaxis: AXIS },
    shapedefaults: { line: { color: INK } },
    annotationdefaults: { arrowcolor: INK },
  };
  return {
    data: paint(figure.data),
    layout: { ...(repainted(figure.layout, page) as object), template: { layout: defaults } },
    frames: figure.frames?.map(({ data, ...rest }) => ({
      ...(repainted(rest, page) as object),
      ...(Array.isArray(data) && { data: paint(data) }),
    })),
  } as Drawing;
}
