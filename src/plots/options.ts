// The options that every figure takes, applied to its panels before they are laid out.
import { checkList, quote, SmorphError } from "../core/errors.js";
import { notice } from "../core/notices.js";
import { recolored } from "./colors.js";
import type { Axis, Panel } from "./compose.js";
import type { FigureOptions } from "./figure.js";
import type { Series } from "./series.js";

/** What the option `panels` knows a panel by. */
const nameOf = ({ heading, y }: Panel): string => heading ?? y.title;

function panelNamed(panels: Panel[], wanted: string | number): Panel {
  const names = panels.map((panel) => nameOf(panel).toLowerCase());
  const text = String(wanted).toLowerCase();
  const places = [
    names.indexOf(text),
    ...["startsWith", "includes"].map((test) => names.findIndex((name) => name[test as "includes"](text))),
  ];
  const found = panels[typeof wanted === "number" ? wanted : (places.find((place) => place >= 0) ?? -1)];
  if (found) return found;
  const choices = panels.map((panel, k) => `${k} ${quote(nameOf(panel))}`);
  throw new SmorphError(`the figure has no panel ${quote(wanted)}; choose from ${choices.join(", ")}`);
}

/** The panels that the option `panels` keeps, in its order. */
export function chosenPanels(panels: Panel[], options: FigureOptions): Panel[] {
  if (options.panels === undefined) return panels;
  checkList("panels", options.panels);
  if (options.panels.length === 0) throw new SmorphError("panels must name at least one panel");
  return [...new Set(options.panels.map((wanted) => panelNamed(panels, wanted)))];
}

export function valuesAlong({ marks }: Panel, along: "x" | "y"): Series {
  // A box reaches further than the points that are listed beside it.
  return marks.flatMap((mark) =>
    [mark[along], ...(along === "x" ? [mark.lowerfence, mark.upperfence] : [])].flatMap(
      (series) => (series as Series) ?? [],
    ),
  );
}

/** False where positions stand for names, cells or a scale of the figure's own. */
export function holdsNumbers(panel: Panel, along: "x" | "y"): boolean {
  const { tickvals, showticklabels } = panel[along];
  return tickvals === undefined && showticklabels !== false && !panel.marks.some(({ type }) => type === "heatmap");
}

function rescaled(panels: Panel[], along: "x" | "y", name: "logX" | "logY", options: FigureOptions): Panel[] {
  const log = options[name];
  if (log === undefined) return panels;
  if (typeof log !== "boolean") throw new SmorphError(`${name} must be true or false, not ${quote(log)}`);
  const scaled = panels.map((panel) => {
    const { range, dtick: _, ...axis } = panel[along];
    const isPossible = holdsNumbers(panel, along) && (!log || valuesAlong(panel, along).some((at) => Number(at) > 0));
    if (!isPossible || log === (axis.type === "log")) return panel;
    const [from, to] = (range as number[]) ?? [];
    const own: Axis = { ...axis, type: log ? "log" : "linear", ...(from > to && { autorange: "reversed" }) };
    return { ...panel, [along]: own };
  });
  if (!scaled.some((panel) => log === (panel[along].type === "log")))
    notice(options, `${name} has no effect, since no ${along} axis of this figure can take that scale`);
  return scaled;
}

/** The same panels with the scales and colours that the options ask for. */
export function restyled(panels: Panel[], options: FigureOptions): Panel[] {
  const scaled = rescaled(rescaled(panels, "x", "logX", options), "y", "logY", options);
  return options.colors === undefined ? scaled : recolored(scaled, options.colors);
}
