import type { Attributes } from "./figure.js";

// The colours of Okabe and Ito, which stay apart under each kind of colour blindness. Their yellow is too pale for lines.
export const BLUE = "#0072b2";
export const VERMILION = "#d55e00";
export const GREEN = "#009e73";
export const ORANGE = "#e69f00";
export const PURPLE = "#cc79a7";
export const SKY = "#56b4e9";
export const INK = "#24292f";
export const GREY = "#8c959f";

const COLORS = [BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, INK, GREY];
const DASHES = ["solid", "dash", "dot", "dashdot"];

export interface Style {
  color: string;
  dash?: string;
}

/** The look of the k-th series. Dashes take over when the colours run out. */
export function styleOf(k: number): Style {
  return { color: COLORS[k % COLORS.length], dash: DASHES[Math.floor(k / COLORS.length) % DASHES.length] };
}

export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}

export function translucent(color: string, opacity: number): string {
  return `rgba(${channelsOf(color).join(",")},${opacity})`;
}

export const FONT = { family: "Helvetica, Arial, 'Liberation Sans', sans-serif", size: 12, color: INK };

/** A generous mean width of a character of that font, in pixels. */
export const CHARACTER_WIDTH = 6.4;

export const AXIS: Attributes = {
  type: "linear",
  showline: true,
  linecolor: GREY,
  ticks: "outside",
  ticklen: 3,
  tickcolor: GREY,
  tickangle: 0,
  tickfont: { size: 11 },
  gridcolor: "#eceff2",
  zeroline: false,
  exponentformat: "SI",
  minexponent: 4,
  automargin: true,
};

export const PAGE: Attributes = {
  font: FONT,
  paper_bgcolor: "#fff",
  plot_bgcolor: "#fff",
  hovermode: "closest",
  hoverlabel: { namelength: -1 },
};

export const TITLE: Attributes = {
  font: { size: 15 },
  x: 0,
  xanchor: "left",

  yanchor: "bottom",
  pad: { l: 8 },
};

export const LEGEND: Attributes = { orientation: "h", x: 0, yanchor: "bottom", tracegroupgap: 0 };
