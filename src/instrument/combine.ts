import { quote, SmorphError } from "../core/errors.js";
import type { Measure, Probe } from "../core/measure.js";
import { formatValue } from "../tables/cells.js";
import { specOf } from "./probes.js";

/** The options in which one built-in probe differs from an earlier one of its kind: "epsilon: 5". */
function difference(probe: Probe, earlier: Probe): string {
  const [own, other] = [probe, earlier].map((each) => specOf(each)?.options as Record<string, unknown>);
  if (!own || !other || probe.name !== earlier.name) return "";
  const names = Object.keys({ ...own, ...other }).filter(
    (name) => JSON.stringify(own[name]) !== JSON.stringify(other[name]),
  );
  return names.map((name) => `${name}: ${formatValue(own[name] ?? "default")}`).join(", ");
}

/** Two probes may measure the same thing: an exact value then stands. Two that conflict need a label. */
function reconcile(name: string, first: Measure, second: Measure): Measure {
  if (first.method !== second.method) return first.method === "exact" ? first : second;
  const [a, b] = [first.value, second.value];
  const areFractions = a !== null && b !== null && !(Number.isInteger(a) && Number.isInteger(b));
  if (a === b || (areFractions && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)))) return first;
  throw new SmorphError(
    `two probes give different values for a measure named ${quote(name)}; give one of them a label`,
  );
}

/** The probes' measures as one record. A default gives way, and two probes that differ in an option are named after it. */
export function combine(probes: readonly Probe[], byProbe: Record<string, Measure>[]): Record<string, Measure> {
  const taken = new Map<string, { measure: Measure; probe: Probe }>();
  const offer = (name: string, measure: Measure, probe: Probe): void => {
    const held = taken.get(name);
    if (!held || (isDefault(held.probe) && !isDefault(probe))) taken.set(name, { measure, probe });
    else if (isDefault(held.probe) === isDefault(probe)) held.measure = reconcile(name, held.measure, measure);
  };
  for (const [k, probe] of probes.entries()) {
    for (const [own, measure] of Object.entries(byProbe[k])) {
      const name = probe.label === undefined ? own : `${own} (${probe.label})`;
      const earlier = taken.get(name)?.probe;
      const mark = earlier && isDefault(earlier) === isDefault(probe) ? difference(probe, earlier) : "";
      offer(mark ? `${name} (${mark})` : name, measure, probe);
    }
  }
  return Object.fromEntries([...taken].map(([name, { measure }]) => [name, measure]));
}

function isDefault(probe: Probe): boolean {
  return specOf(probe)?.isDefault ?? false;
}
