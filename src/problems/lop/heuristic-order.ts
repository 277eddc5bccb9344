import { checkNumber } from "../../core/errors.js";
import { checkOptions } from "../../core/notices.js";
import type { HeuristicOptions, InstanceLike } from "../../core/problem.js";
import { createRandom } from "../../core/random.js";
import { cLop } from "./construct.js";
import { lopIn } from "./instance.js";

/** The options of `lop.construct`. */
export interface ConstructOptions extends HeuristicOptions {
  /** Default: 1. */
  seed?: number;
}

/** A good order in one pass, by C-LOP (Santucci and Ceberio, 2020): the start of SMorph-H. */
export function construct(subject: InstanceLike, options: ConstructOptions = {}): number[] {
  checkOptions("construct", options, ["alpha", "seed"]);
  const instance = lopIn(subject);
  if (options.alpha !== undefined) checkNumber("alpha", options.alpha, 0, 1);
  return Array.from(cLop(instance, options)(createRandom(options.seed, "start")));
}
