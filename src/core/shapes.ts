// A user's problem is checked where it enters, so that a mistake gets a message and not a TypeError from deep inside.

import { isPromise, isRecord, quote, SmorphError } from "./errors.js";
import { type Landscape, type Space, withOwnGain } from "./landscape.js";
import type { Instance, InstanceLike } from "./problem.js";

/** A snapshot's instance. Anything else is left as it is. */
export function instanceIn(subject: InstanceLike): Instance;
export function instanceIn<Other>(subject: InstanceLike | Other): Instance | Other;
export function instanceIn(subject: unknown): unknown {
  const inner = isRecord(subject) && !("problem" in subject) && !isLandscape(subject) ? subject.instance : undefined;
  return isRecord(inner) ? inner : subject;
}

export function checkInstance(instance: Instance): void {
  const problem = instance?.problem;
  if (!isRecord(problem)) {
    const hint =
      typeof instance === "function"
        ? "; landscapeFrom makes a landscape of it"
        : isLandscape(instance)
          ? ": a landscape has no weights to morph"
          : "";
    throw new SmorphError(`expected an instance, such as readInstance returns, not ${quote(instance)}${hint}`);
  }
  if (typeof problem.landscape !== "function")
    throw new SmorphError(`the problem ${quote(problem.name)} has no landscape(instance)`);
}

const METHODS = {
  landscape: { value: "solution", gain: "solution, move" },
  space: { random: "random", distance: "a, b", check: "solution", perturb: "solution, random" },
  neighborhood: { apply: "solution, move" },
};

const refusals = new WeakSet<object>();

export function isMissing(method: object): boolean {
  return refusals.has(method);
}

/** The part, with each method that it lacks replaced by one that says so: not every call needs them all. */
function completed<Part extends object>(kind: keyof typeof METHODS, part: Part): Part {
  let whole = part;
  for (const name in METHODS[kind]) {
    if (typeof part[name as keyof Part] === "function") continue;
    const refuse = (): never => {
      throw new SmorphError(`the ${kind} has no ${name}(${(METHODS[kind] as Record<string, string>)[name]})`);
    };
    refusals.add(refuse);
    whole = Object.create(whole, { [name]: { value: refuse } });
  }
  return whole;
}

export function checkSpace(space: Space): void {
  if (!Number.isInteger(space?.n))
    throw new SmorphError(`a landscape's space must be such as permutations(n) or bits(n) gives, not ${quote(space)}`);
}

export function checkedLandscape(landscape: Landscape): Landscape {
  if (!isRecord(landscape) || isPromise(landscape)) {
    throw new SmorphError(`a landscape must be { sense, space, neighborhood, value, gain }, not ${quote(landscape)}`);
  }
  const { sense, space, neighborhood } = landscape;
  if (sense !== "max" && sense !== "min")
    throw new SmorphError(`a landscape's sense must be "max" or "min", not ${quote(sense)}`);
  checkSpace(space);
  if (!Number.isInteger(neighborhood?.size))
    throw new SmorphError(`a landscape's neighborhood must be { name, size, apply }, not ${quote(neighborhood)}`);
  const parts = { space: completed("space", space), neighborhood: completed("neighborhood", neighborhood) };
  const whole = completed("landscape", withOwnGain(landscape));
  if (parts.space === space && parts.neighborhood === neighborhood) return whole;
  return Object.create(whole, Object.getOwnPropertyDescriptors(parts));
}

export function isLandscape(subject: unknown): subject is Landscape {
  return isRecord(subject) && !("problem" in subject) && ("space" in subject || typeof subject.value === "function");
}
