import { parseHTML } from "linkedom";

export const elementsIn = (svg, selector) => [...parseHTML(svg).document.querySelectorAll(selector)];

/** The labels that an SVG shows along an axis, such as "y2". */
export const ticksIn = (svg, axis) => elementsIn(svg, `.${axis}tick text`).map((tick) => tick.textContent);

/** Long names, some of which differ only in the middle. */
export const TEAMS = [
  "Borussia Mönchengladbach",
  "Borussia Mönchengladbach II",
  "Manchester United Women Reserves",
  "Manchester United Youth Reserves",
  "Brighton & Hove Albion",
  "WOLVERHAMPTON WANDERERS",
  "Ajax",
  "Inverness Caledonian Thistle",
  "Sheffield Wednesday",
  "Queens Park Rangers",
];
