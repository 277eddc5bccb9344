import { isRecord, quote, SmorphError } from "../core/errors.js";
import type { MeasureDescription, Probe } from "../core/measure.js";
import type { Trace } from "../core/run.js";
import type { Quantity } from "../landscape/descriptor.js";
import { localName } from "../landscape/sampling.js";
import { MEASURES } from "./probes.js";

/** `label` is the title with the unit. */
export type Description = Quantity & { title: string; label: string };
const given = MEASURES.flatMap(({ gives = {} }) => Object.entries(gives));
const local = given.map(([name, { unit, copyOf }]) => [localName(name), { unit, copyOf: copyOf && localName(copyOf) }]);
const QUANTITIES = new Map([...local, ...given] as [string, Quantity][]);
export const MINOR = new Set(MEASURES.flatMap(({ minor = [] }) => [...minor, ...minor.map(localName)]));

/** "localAutocorrelation" as "Local autocorrelation". Any other kind of name is the user's, and stays as typed. */
export function inWords(name: string): string {
  if (!/^[a-z]+([A-Z][a-z]+)*$/.test(name)) return name;
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** What is known of a measure, by its name in a trace. */
export function descriptionOf(measure: string, own: Trace["descriptions"] = {}): Description {
  const [, name, ending = ""] = /^(.*?)( \(.*\))?$/s.exec(measure) as string[];
  const { title = inWords(name), unit, copyOf, definition } = QUANTITIES.get(name) ?? {};
  // Under a label, a measure may not be what its definition says.
  const builtIn = { ...(!ending && { definition }), title: title + ending, unit, copyOf: copyOf && copyOf + ending };
  const known = Object.hasOwn(own, measure) ? { title: builtIn.title, unit, ...own[measure] } : builtIn;
  const isNamed = known.unit && known.unit !== "value" && known.unit !== "share";
  return { ...known, label: isNamed ? `${known.title} (${known.unit})` : known.title };
}

/** What a probe says of the measures that it gave, under their names in the trace. */
export function descriptionsBy(probe: Probe, names: string[]): [string, MeasureDescription][] {
  const ending = probe.label === undefined ? "" : ` (${probe.label})`;
  function textOf(member: "title" | "unit", name: string): string | undefined {
    const texts = probe[member];
    const text = isRecord(texts) ? (Object.hasOwn(texts, name) ? texts[name] : undefined) : texts;
    if (text === undefined || typeof text === "string") return text;
    throw new SmorphError(`the ${member} of the probe ${quote(probe.name)} must be text, not ${quote(text)}`);
  }
  return names.flatMap((name): [string, MeasureDescription][] => {
    const [text, unit] = [textOf("title", name), textOf("unit", name)];
    const title = text && (text === probe.title && names.length > 1 ? `${text}: ${name}` : text) + ending;
    return title || unit ? [[name + ending, { ...(title && { title }), ...(unit && { unit }) }]] : [];
  });
}
