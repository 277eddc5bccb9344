import { parseHTML } from "linkedom";

export const elementsIn = (svg, selector) => [...parseHTML(svg).document.querySelectorAll(selector)];

/** The labels that an SVG shows along an axis, such as "y2". */
export const ticksIn = (svg, axis) => elementsIn(svg, `.${axis}tick text`).map((tick) => tick.textContent);
