// Plotly measures SVG elements to place legends, titles and margins. Our simulated page has no layout engine,
// so this file computes those sizes.

import { textWidth } from "../plots/text-width.js";
import type { Node, Page } from "./page.js";

type Point = [x: number, y: number];

const ASCENT = 0.905;
const DESCENT = 0.212;

const numbersIn = (text: string): number[] => (text.match(/-?\d*\.?\d+(e[+-]?\d+)?/g) ?? []).map(Number);
const attribute = (node: Node, name: string): number => Number.parseFloat(node.getAttribute(name) ?? "") || 0;

function corners(x: number, y: number, width: number, height: number): Point[] {
  return [x, x + width].flatMap((left): Point[] => [
    [left, y],
    [left, y + height],
  ]);
}

function fontSize(node: Node | null): number {
  if (!node) return 12;
  const size = node.style.fontSize;
  if (size.endsWith("px")) return Number.parseFloat(size);
  return fontSize(node.parentElement) * (size.endsWith("%") ? Number.parseFloat(size) / 100 : 1);
}

function isBold(node: Node | null): boolean {
  return node !== null && (/bold|[6-9]00/.test(node.style.fontWeight) || isBold(node.parentElement));
}

function lineWidth(node: Node): number {
  const widths = node.childNodes.map((child) =>
    child.nodeType === child.TEXT_NODE
      ? textWidth(child.textContent ?? "", isBold(node)) * fontSize(node)
      : lineWidth(child),
  );
  return widths.reduce((sum, width) => sum + width, 0);
}

function textOutline(text: Node): Point[] {
  if (!text.textContent) return [];
  const size = fontSize(text);
  const anchor = text.getAttribute("text-anchor") ?? text.style.getPropertyValue("text-anchor");
  const lines = text.children.filter((child) => child.classList.contains("line"));
  return (lines.length > 0 ? lines : [text]).flatMap((line) => {
    const width = lineWidth(line);
    const left = attribute(text, "x") - width * ({ middle: 0.5, end: 1 }[anchor] ?? 0);
    const baseline =
      attribute(text, "y") + attribute(line, "dy") * (line.getAttribute("dy")?.endsWith("em") ? size : 1);
    return corners(left, baseline - ASCENT * size, width, (ASCENT + DESCENT) * size);
  });
}

/** The points that a path passes through, with each curve taken as straight. */
function pathPoints(path: Node): Point[] {
  const arity: Record<string, number> = { H: 1, V: 1, S: 4, Q: 4, C: 6, A: 7 };
  const points: Point[] = [];
  let [x, y] = [0, 0];
  for (const [, letter, rest] of (path.getAttribute("d") ?? "").matchAll(/([a-df-z])([^a-df-z]*)/gi)) {
    const command = letter.toUpperCase();
    const values = numbersIn(rest);
    const step = arity[command] ?? 2;
    for (let end = step; end <= values.length; end += step) {
      const relative = letter === command ? 0 : 1;
      if (command !== "V") x = relative * x + values[command === "H" ? end - 1 : end - 2];
      if (command !== "H") y = relative * y + values[end - 1];
      points.push([x, y]);
    }
  }
  return points;
}

function transformed(points: Point[], node: Node): Point[] {
  const steps = [...(node.getAttribute("transform") ?? "").matchAll(/(\w+)\(([^)]*)\)/g)];
  return steps.reduceRight((moved, [, name, list]) => {
    const [a, b, c = 0] = numbersIn(list);
    if (name === "translate") return moved.map(([x, y]): Point => [x + a, y + (b ?? 0)]);
    if (name === "scale") return moved.map(([x, y]): Point => [x * a, y * (b ?? a)]);
    if (name !== "rotate") return moved;
    const [cos, sin, pivot] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180), b ?? 0];
    return moved.map(
      ([x, y]): Point => [pivot + (x - pivot) * cos - (y - c) * sin, c + (x - pivot) * sin + (y - c) * cos],
    );
  }, points);
}

/** Points with the same bounding box as the element, in the element's own coordinates. */
function outline(node: Node): Point[] {
  if (node.style.display === "none") return [];
  if (node.localName === "text" || node.localName === "tspan") return textOutline(node);
  if (node.localName === "path") return pathPoints(node);
  if (node.localName === "g" || node.localName === "a") {
    return node.children.flatMap((child) => transformed(outline(child), child));
  }
  if (!node.hasAttribute("width")) return [];
  return corners(attribute(node, "x"), attribute(node, "y"), attribute(node, "width"), attribute(node, "height"));
}

function boxAround(points: Point[]): object {
  const extent = (axis: 0 | 1, pick: (a: number, b: number) => number): number =>
    points.reduce((edge, point) => pick(edge, point[axis]), points[0]?.[axis] ?? 0);
  const [left, top, right, bottom] = [
    extent(0, Math.min),
    extent(1, Math.min),
    extent(0, Math.max),
    extent(1, Math.max),
  ];
  return { x: left, y: top, left, top, right, bottom, width: right - left, height: bottom - top };
}

/** The point at a distance along a path. `covered` is that distance, or the path's length if that is less. */
function pointAlong(path: Node, distance: number): { x: number; y: number; covered: number } {
  const [first = [0, 0], ...rest] = pathPoints(path);
  let [x, y, covered] = [...first, 0];
  for (const [nextX, nextY] of rest) {
    const length = Math.hypot(nextX - x, nextY - y);
    const share = covered + length <= distance ? 1 : (distance - covered) / (length || 1);
    [x, y, covered] = [x + share * (nextX - x), y + share * (nextY - y), covered + share * length];
    if (share < 1) break;
  }
  return { x, y, covered };
}

export function addGeometry(window: Page): void {
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: Node) {
      return boxAround(outline(this));
    },
    getBoundingClientRect(this: Node) {
      let points = outline(this);
      for (let node: Node | null = this; node; node = node.parentElement) points = transformed(points, node);
      return boxAround(points);
    },
    getComputedTextLength(this: Node) {
      return lineWidth(this);
    },
    getTotalLength(this: Node) {
      return pointAlong(this, Number.POSITIVE_INFINITY).covered;
    },
    getPointAtLength(this: Node, distance: number) {
      return pointAlong(this, distance);
    },
  });
}
