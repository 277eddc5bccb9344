import type { Instance } from "../../core/problem.js";
import type { Axis } from "../compose.js";
import type { Mark } from "../marks.js";
import { plain, shortNames } from "../text.js";
import { INK } from "../theme.js";

/** Enough of an instance to draw its solutions. */
export type Items = Pick<Instance, "n" | "labels" | "coordinates" | "weights">;

export interface NamedSolution {
  /** Plain text. */
  name: string;
  solution: number[];
}

export function bareAxis(range: number[]): Axis {
  return { title: "", range, showticklabels: false, showgrid: false, showline: false, ticks: "" };
}

/** An item's name as plain text. */
export function labelOf({ labels }: Items, item: number): string {
  return labels?.[item] ?? String(item);
}

export interface Label {
  x: number;
  y: number;
  /** Plain text. */
  text: string;
  color?: string;
}

export function labelMark(labels: Label[], position: string, length: number, size = 11): Mark {
  return {
    type: "scatter",
    mode: "text",
    x: labels.map(({ x }) => x),
    y: labels.map(({ y }) => y),
    text: shortNames(
      labels.map(({ text }) => text),
      length,
    ).map(plain),
    textposition: position,
    textfont: { size, color: labels.map(({ color = INK }) => color) },
    hovertext: labels.map(({ text }) => plain(text)),
    hoverinfo: "text",
    cliponaxis: false,
  };
}
