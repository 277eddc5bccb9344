import { checkNumber, isRecord, quote, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { formatValue } from "../tables/cells.js";
import type { Field } from "./fields.js";

/** A control of `interact` that gives a number. */
export interface Slider {
  min: number;
  max: number;
  /** Default: 1 if the ends and the value are whole, and the ends over 1 apart; else a hundredth of the range. */
  step?: number;
  /** Where it starts. Default: `min`. */
  value?: number;
}

/** Controls by name: a slider, a list for a menu that starts at its first choice, or true or false for a checkbox. */
export type Controls = Readonly<Record<string, Slider | readonly unknown[] | boolean>>;

/** What each control is set to. */
export type ControlValues<Given extends Controls> = {
  [Name in keyof Given]: Given[Name] extends readonly (infer Choice)[]
    ? Choice
    : Given[Name] extends boolean
      ? boolean
      : number;
};

export interface ParsedControl {
  field: Field;
  start: number;
  valueAt(state: number): unknown;
  labelAt(state: number): string;
}

/** An instance goes by its name, and a snapshot by its iteration. */
function labelOf(choice: unknown, place: number): string {
  if (!isRecord(choice) && typeof choice !== "function") return formatValue(choice) || String(choice);
  const { name, iteration } = choice as { name?: unknown; iteration?: unknown };
  if (typeof name === "string" && name) return name;
  return typeof iteration === "number" ? `iteration ${iteration}` : `choice ${place}`;
}

function sliderOf(name: string, slider: Slider): ParsedControl {
  checkOptions(`the slider ${quote(name)}`, slider, ["min", "max", "step", "value"]);
  const of = (part: string): string => `the ${part} of ${quote(name)}`;
  const { min, max, value = min } = slider;
  if (!Number.isFinite(min)) throw new SmorphError(`${of("min")} must be a number, not ${quote(min)}`);
  checkNumber(of("max"), max, min);
  checkNumber(of("value"), value, min, max);
  const isWhole = [min, max, value].every(Number.isInteger) && max - min > 1;
  const { step = isWhole ? 1 : Number(((max - min) / 100).toPrecision(12)) || 1 } = slider;
  if (!(Number.isFinite(step) && step > 0)) throw new SmorphError(`${of("step")} must be above 0, not ${quote(step)}`);
  return { field: { name, kind: "slider", min, max, step }, start: value, valueAt: (state) => state, labelAt: String };
}

function controlOf(name: string, given: Controls[string]): ParsedControl {
  if (typeof given === "boolean") {
    const valueAt = (state: number): boolean => state === 1;
    return {
      field: { name, kind: "checkbox" },
      start: Number(given),
      valueAt,
      labelAt: (state) => String(valueAt(state)),
    };
  }
  if (Array.isArray(given)) {
    if (given.length === 0) throw new SmorphError(`the menu ${quote(name)} has no choices`);
    const choices = given.map(labelOf);
    return {
      field: { name, kind: "menu", choices },
      start: 0,
      valueAt: (state) => given[state],
      labelAt: (state) => choices[state],
    };
  }
  if (isRecord(given)) return sliderOf(name, given as unknown as Slider);
  throw new SmorphError(
    `the control ${quote(name)} must be { min, max }, a list of choices, or true or false, not ${quote(given)}`,
  );
}

export function parseControls(controls: Controls): ParsedControl[] {
  if (!isRecord(controls) || Object.keys(controls).length === 0)
    throw new SmorphError("interact needs controls by name, such as { n: { min: 5, max: 50 } }");
  return Object.entries(controls).map(([name, given]) => controlOf(name, given));
}
