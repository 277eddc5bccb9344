import type { Attributes } from "./figure.js";
import { BLUE, GREY } from "./theme.js";

export const SLIDER_HEIGHT = 84;
const FRAME_MS = 600;
/** In pixels. */
const BUTTON_ROOM = 64;

const showing = (duration: number): Attributes => ({
  mode: "immediate",
  frame: { duration, redraw: true },
  transition: { duration: 0 },
});

/** The layout of a slider over frames that are named by their iterations. It stands at the last. */
export function slider(iterations: number[], y: number, canPlay = false): Attributes {
  const labels = iterations.map(String);
  const track = {
    ...{
      x: 0,
      y,
      yanchor: "top",
      pad: { t: 0, b: 0, l: canPlay ? BUTTON_ROOM : 0 },
      ticklen: 3,
      minorticklen: 0,
      tickcolor: GREY,
    },
    ...{ bgcolor: BLUE, activebgcolor: BLUE, bordercolor: GREY, font: { size: 11 }, transition: { duration: 0 } },
    active: iterations.length - 1,
    currentvalue: { prefix: "Iteration ", font: { size: 13 }, offset: 6 },
    steps: labels.map((label) => ({ label, method: "animate", args: [[label], showing(0)] })),
  };
  const play = { label: "Play", method: "animate", args: [labels, showing(FRAME_MS)] };
  const menu = {
    type: "buttons",
    showactive: false,
    x: 0,
    xanchor: "left",
    y,
    yanchor: "top",
    pad: { t: 16 },
    buttons: [play],
  };
  return { sliders: [track], ...(canPlay && { updatemenus: [menu] }) };
}
