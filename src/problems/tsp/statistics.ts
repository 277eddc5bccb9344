import type { ClosedForms, Solution } from "../../core/landscape.js";
import { power } from "../../core/math.js";
import type { Change, ExactStatistics, RunningStatistics } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { PreciseSum } from "../../core/sum.js";
import { correlation, Products } from "../pairwise/products.js";
import { filled } from "../pairwise/triangle.js";

/** With fractional weights, a variance this small beside its own terms is rounding. */
const NOISE = 2 ** -44;

function lagOne(n: number): number {
  return 1 - (2 * (n - 1)) / (n * (n - 3));
}

/**
 * Over all tours, with S the sum of the weights and r[a] the sum at city a, the mean is 2S/(n − 1), and two
 * instances have covariance 2((n − 1)(n − 2)·Σww′ − (n − 1)·Σrr′ + 2SS′) / ((n − 1)²(n − 2)).
 */
class TourStatistics implements RunningStatistics {
  private readonly n: number;
  private readonly products = new Products();
  /** The sum at each city, and last the sum of all weights. */
  private readonly sums: PreciseSum[];
  private readonly squares = new PreciseSum();
  private fractions = 0;

  /** Starts at the empty matrix. Without a target, only the target correlation is unknown. */
  constructor(
    private readonly instance: Instance,
    private readonly target?: TourStatistics,
  ) {
    this.n = instance.n;
    this.sums = Array.from({ length: instance.n + 1 }, () => new PreciseSum());
  }

  update(change: Change): void {
    const { n, target } = this;
    const { entry, before, after } = change;
    const [a, b] = [Math.floor(entry / n), entry % n];
    if (a >= b) return;
    this.fractions += Number(Number.isInteger(before)) - Number(Number.isInteger(after));
    this.squares.add(after * after);
    this.squares.add(-before * before);
    this.products.replace((n - 1) * (n - 2), before, after, target?.instance.weights[entry] ?? 0);
    this.changeSum(a, 1 - n, change);
    this.changeSum(b, 1 - n, change);
    this.changeSum(n, 2, change);
  }

  read(): ExactStatistics {
    const { n, variance, products, scale, target } = this;
    return {
      mean: (2 * this.sums[n].value) / (n - 1),
      variance,
      autocorrelation: variance > 0 ? lagOne(n) : null,
      gradientShare: null,
      targetCorrelation: correlation(scale * products.cross.value, variance, target?.variance ?? 0),
    };
  }

  private get scale(): number {
    return 2 / ((this.n - 1) ** 2 * (this.n - 2));
  }

  private get variance(): number {
    const variance = this.scale * this.products.own.value;
    return variance > (this.fractions > 0 ? (NOISE * this.squares.value) / this.n : 0) ? variance : 0;
  }

  private changeSum(index: number, scale: number, { before, after }: Change): void {
    const sum = this.sums[index];
    const old = sum.value;
    sum.add(after);
    sum.add(-before);
    this.products.replace(scale, old, sum.value, this.target?.sums[index].value ?? 0);
  }
}

export function tourStatistics(initial: Instance, target: Instance): RunningStatistics {
  return filled(new TourStatistics(initial, filled(new TourStatistics(target), target)), initial);
}

/** The bond distance to a tour, less n, is the length under weights of −1 on its edges. */
function distanceInstance(instance: Instance, tour: Solution): Instance {
  const { n } = instance;
  const weights = new Float64Array(n * n);
  for (let k = 0; k < n; k++) {
    const [a, b] = [tour[k], tour[(k + 1) % n]];
    weights[Math.min(a, b) * n + Math.max(a, b)] = -1;
  }
  return { ...instance, weights };
}

export function tourClosedForms(instance: Instance): ClosedForms {
  const statistics = filled(new TourStatistics(instance), instance);
  const { mean, variance } = statistics.read();
  return {
    mean: mean ?? undefined,
    variance: variance ?? undefined,
    // An edge is a pair of cities, and no city matters by itself.
    spectrum: [0, 1],
    autocorrelation: (lag) => power(lagOne(instance.n), lag),
    fitnessDistanceCorrelation(reference) {
      const distance = distanceInstance(instance, reference);
      return filled(new TourStatistics(distance, statistics), distance).read().targetCorrelation ?? undefined;
    },
  };
}
