import { isList, isRecord, quote, SmorphError } from "../core/errors.js";
import { kindOf, type Landscape, type Solution, type SpaceKind } from "../core/landscape.js";
import { checkOptions } from "../core/notices.js";
import { instanceOf, landscapeUnder } from "../core/problem.js";
import { instanceIn, isLandscape } from "../core/shapes.js";
import type { Measurable } from "../landscape/descriptor.js";
import { compose, type Panel } from "./compose.js";
import type { Figure, FigureOptions } from "./figure.js";
import { FIGURE_OPTIONS } from "./figure.js";
import { ordersPanel } from "./solutions/orders.js";
import type { Items, NamedSolution } from "./solutions/shared.js";
import { stripPanel } from "./solutions/strip.js";
import { toursPanel } from "./solutions/tours.js";

/** One solution, or two beside each other, in their problem's own way. */
export function solutionPanel(kind: SpaceKind, items: Items, solutions: NamedSolution[], mostRows?: number): Panel {
  if (kind === "order") return ordersPanel(items, solutions, mostRows);
  return kind === "tour" ? toursPanel(items, solutions) : stripPanel(items, solutions, kind);
}

/**
 * An order by its items' names, a tour on its map, or bits as a strip. Give two solutions by name to see how they differ.
 * @example solutionFigure(instance, { SMorph: run.solution, best: tree.peaks[0].solution })
 */
export function solutionFigure(
  subject: Measurable,
  solutions: Solution | Readonly<Record<string, Solution>>,
  options: FigureOptions = {},
): Figure {
  checkOptions("solutionFigure", options, FIGURE_OPTIONS);
  const given = instanceIn<Landscape>(subject);
  const instance = isLandscape(given) ? instanceOf(given) : given;
  const entries = isList(solutions) ? [["", solutions]] : isRecord(solutions) ? Object.entries(solutions) : [];
  if (entries.length < 1 || entries.length > 2 || !entries.every(([, solution]) => isList(solution))) {
    throw new SmorphError(
      `solutionFigure takes a solution, or two by name as in { mine: a, best: b }, not ${quote(solutions)}`,
    );
  }
  const named = entries.map(([name, solution]) => ({ name: String(name), solution: Array.from(solution as Solution) }));
  const { space } = landscapeUnder(instance);
  for (const { solution } of named) space.check(solution);
  const description = `${named.length > 1 ? "Two solutions" : "A solution"} of ${instance.name}`;
  return compose([solutionPanel(kindOf(space), instance, named)], { title: instance.name, description }, options);
}
