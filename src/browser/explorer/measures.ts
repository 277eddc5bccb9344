import { type Measure, type MeasureRow, type Measures, withoutAdvice } from "../../core/measure.js";
import type { ExplorerData } from "../../display/explorer-data.js";
import { descriptionOf } from "../../instrument/descriptions.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import { QUICK_MEASURES } from "../../instrument/probes.js";
import { GivenScale } from "../../plots/given-scale.js";
import { create } from "../element.js";
import type { Engine } from "./engine.js";
import { readable } from "./svg.js";

type Entry = Partial<Omit<Measure, "note">> & { title: string; note?: string | null };

/** What a tree says. A sampled one gives bounds, and only for the peaks that it holds. */
function barrierEntries({ method, measures, peaks, from }: LandscapeMoment): Entry[] {
  const [found, atMost] = method === "exact" ? ["", ""] : [" found", ", at most"];
  const among = method === "exact" ? "" : peaks.length > 1 ? ` of these ${peaks.length} peaks` : " of this peak";
  const bounds = Object.entries({ depth: among, escapeBarrier: "", escapeDistance: "" }).map(([name, cover]) => ({
    ...(measures as Measures)[name],
    title: descriptionOf(name).title + cover + atMost,
  }));
  return [
    { title: `SMorph's gap to the best${found}`, value: Math.abs(peaks[0].value - Number(from?.value)) },
    ...bounds,
  ];
}

function group(heading: string, entries: Entry[]): HTMLElement[] {
  const cells = entries.map(({ title, value, low, high, method, note, reason }) => {
    const hasInterval = method === "sampled" && (low ?? high ?? null) !== null;
    const detail =
      value === null ? (reason ?? note) : hasInterval ? `95%: ${readable(low, 4)} to ${readable(high, 4)}` : undefined;
    const number = create("data", { value: String(value) }, readable(value));
    return create(
      "div",
      { title: withoutAdvice(note ?? "") },
      create("dt", {}, title),
      create("dd", {}, number, ...(detail ? [create("small", {}, withoutAdvice(detail))] : [])),
    );
  });
  return cells.length > 0 ? [create("h4", {}, heading), create("dl", {}, ...cells)] : [];
}

/** The measures of one step: those that came with the page, and those that the reader asks for. */
export class MeasureList {
  private readonly list = create("div");
  private readonly menu = create(
    "select",
    { ariaLabel: "Measure" },
    ...QUICK_MEASURES.map(({ name }) => create("option", { value: name }, descriptionOf(name).title)),
  );
  private readonly button = create("button", { type: "button" }, "Measure here");
  private readonly status = create("span", { className: "note", role: "status" });
  readonly element = create("section", { className: "measures" }, this.list);
  /** By step. */
  private readonly measured = new Map<number, Measures>();
  private readonly probed: number[];
  private shown?: [iteration: number, moment: LandscapeMoment];

  constructor(
    private readonly data: ExplorerData,
    engine?: Engine,
  ) {
    this.probed = [...new Set(data.measures.map(({ iteration }) => iteration))];
    if (!engine) return;
    this.element.append(create("div", { className: "bar" }, this.menu, this.button, this.status));
    this.button.onclick = () => this.measure(engine, this.shown?.[0] ?? 0);
  }

  show(iteration: number, moment: LandscapeMoment): void {
    const { curves, values, measures, descriptions, offset } = this.data;
    const scale = new GivenScale(offset);
    function entryOf(name: string, measure: Omit<MeasureRow, "iteration" | "measure"> | Measure): Entry {
      const description = descriptionOf(name, descriptions);
      return { ...scale.measure(measure, description), title: description.label };
    }
    const at = (own: number): string => (own === iteration ? "at this step" : `at step ${readable(own)}, the nearest`);
    const exact = curves
      .filter((curve) => !curve.iterations)
      .map(({ name, values }) => ({ title: name, value: values[iteration] }));
    const [nearest] = [...this.probed].sort((a, b) => Math.abs(a - iteration) - Math.abs(b - iteration));
    const probed = measures.filter((row) => row.iteration === nearest).map((row) => entryOf(row.measure, row));
    const own = Object.entries(this.measured.get(iteration) ?? {}).map(([name, measure]) => entryOf(name, measure));
    this.shown = [iteration, moment];
    this.list.replaceChildren(
      ...group("Exact measures at this step", [
        { title: "SMorph's value", value: scale.value(values[iteration]) },
        ...exact,
      ]),
      ...group(
        `${moment.method === "exact" ? "Barriers" : "Sampled barriers"} ${at(moment.iteration)}`,
        barrierEntries(moment),
      ),
      ...group(`Probes ${at(nearest)}`, probed),
      ...group("Measured in this page", own),
    );
  }

  private measure(engine: Engine, iteration: number): void {
    const say = (text: string): void => this.status.replaceChildren(text);
    engine.ask("measure", iteration, this.menu.value, {
      onProgress: (share) => say(`Measuring step ${readable(iteration)}: ${Math.floor(100 * share)}%`),
      onError: (message) => say(`Not measured: ${message}`),
      onResult: (measures) => {
        this.measured.set(iteration, { ...this.measured.get(iteration), ...measures });
        say(iteration === this.shown?.[0] ? "" : `Step ${readable(iteration)} has been measured.`);
        if (this.shown) this.show(...this.shown);
      },
    });
  }
}
