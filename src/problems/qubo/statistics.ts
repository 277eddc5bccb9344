import type { ClosedForms, Solution } from "../../core/landscape.js";
import { power } from "../../core/math.js";
import type { Change, ExactStatistics, RunningStatistics } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { PreciseSum } from "../../core/sum.js";
import { correlation, Products } from "../pairwise/products.js";
import { filled } from "../pairwise/triangle.js";
import { type Form, slope, term } from "./form.js";

function autocorrelationAt(n: number, linearShare: number, lag: number): number {
  return linearShare * power(1 - 2 / n, lag) + (1 - linearShare) * power(1 - 4 / n, lag);
}

/**
 * With spins s = 2x − 1 the objective is mean + Σ hᵢsᵢ + Σ Jᵢⱼsᵢsⱼ. These Walsh terms are uncorrelated, so two
 * instances have covariance Σhh′ + ΣJJ′.
 */
class WalshStatistics implements RunningStatistics {
  readonly h: Float64Array;
  private readonly mean = new PreciseSum();
  private readonly linear = new Products();
  private readonly quadratic = new Products();

  /** Starts at the empty matrix. Without a target, only the target correlation is unknown. */
  constructor(
    private readonly form: Form,
    private readonly instance: Instance,
    private readonly target?: WalshStatistics,
  ) {
    this.h = new Float64Array(instance.n);
  }

  get variance(): number {
    return Math.max(0, this.linear.own.value + this.quadratic.own.value);
  }

  update({ entry, before, after }: Change): void {
    const { form, instance, target } = this;
    const [i, j] = [Math.floor(entry / instance.n), entry % instance.n];
    if (i > j) return;
    const meanTerm = i === j ? term(form, 1, 1) / 2 : term(form, 0.5, 0.5);
    this.mean.add(meanTerm * after);
    this.mean.add(-meanTerm * before);
    const change = ((after - before) * slope(form, i, j, 0.5)) / 2;
    this.addToLinear(i, change);
    if (i === j) return;
    this.addToLinear(j, change);
    this.quadratic.replace((form.product / 4) ** 2, before, after, target?.instance.weights[entry] ?? 0);
  }

  read(): ExactStatistics {
    const { variance, linear, quadratic } = this;
    const share = variance > 0 ? Math.max(0, linear.own.value) / variance : null;
    return {
      mean: this.mean.value,
      variance,
      autocorrelation: share === null ? null : autocorrelationAt(this.instance.n, share, 1),
      gradientShare: share,
      targetCorrelation: correlation(linear.cross.value + quadratic.cross.value, variance, this.target?.variance ?? 0),
    };
  }

  private addToLinear(i: number, change: number): void {
    const before = this.h[i];
    this.h[i] += change;
    this.linear.replace(1, before, this.h[i], this.target?.h[i] ?? 0);
  }
}

export function flipStatistics(form: Form, initial: Instance, target: Instance): RunningStatistics {
  return filled(new WalshStatistics(form, initial, filled(new WalshStatistics(form, target), target)), initial);
}

/** Hamming's distance to spins t is (n − Σ tᵢsᵢ)/2, which is correlated only with the linear terms. */
function hammingCorrelation({ h, variance }: WalshStatistics, reference: Solution): number | null {
  const covariance = h.reduce((sum, coefficient, i) => sum - (coefficient * (2 * reference[i] - 1)) / 2, 0);
  return correlation(covariance, variance, h.length / 4);
}

/** The chance of each number of heads in n tosses, built out from the middle so that nothing overflows. */
function binomialChances(n: number): Float64Array {
  const chances = new Float64Array(n + 1);
  for (let k = Math.floor(n / 2), chance = 1; k >= 0; chance *= k / (n - k + 1), k--) {
    chances[k] = chances[n - k] = chance;
  }
  const total = chances.reduce((sum, chance) => sum + chance);
  return chances.map((chance) => chance / total);
}

/**
 * The distance to the cut t is (n − |M|)/2, with M = Σ tᵢsᵢ. By symmetry it has one covariance with every tᵢtⱼsᵢsⱼ,
 * and these products add up to (M² − n)/2.
 */
function cutCorrelation({ n, weights }: Instance, variance: number, reference: Solution): number | null {
  const chances = binomialChances(n);
  const moment = (power: number): number =>
    chances.reduce((sum, chance, heads) => sum + chance * Math.abs(n - 2 * heads) ** power, 0);
  const withOnePair = -(moment(3) - n * moment(1)) / (2 * n * (n - 1));
  let alignment = 0;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) alignment += weights[i * n + j] * (reference[i] === reference[j] ? -0.5 : 0.5);
  }
  return correlation(withOnePair * alignment, variance, (n - moment(1) ** 2) / 4);
}

export function flipClosedForms(form: Form, instance: Instance): ClosedForms {
  const statistics = filled(new WalshStatistics(form, instance), instance);
  const { mean, gradientShare } = statistics.read();
  const { variance } = statistics;
  return {
    mean: mean ?? undefined,
    variance,
    gradientShare: gradientShare ?? undefined,
    spectrum: [gradientShare ?? 0, 1 - (gradientShare ?? 0)],
    autocorrelation: (lag) => autocorrelationAt(instance.n, gradientShare ?? 0, lag),
    fitnessDistanceCorrelation: (reference) =>
      (form.symmetric ? cutCorrelation(instance, variance, reference) : hammingCorrelation(statistics, reference)) ??
      undefined,
  };
}
